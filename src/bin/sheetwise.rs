fn main() -> std::process::ExitCode {
    sheetwise::cli::run()
}
