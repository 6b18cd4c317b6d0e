fn main() {
    sheetwise::web::workers::files::start();
}
