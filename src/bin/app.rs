fn main() {
    sheetwise::web::shell::start();
}
