//! Where the user is in a grid.

use crate::web::model::cells::Table;
use crate::web::services::browser::select;
use std::ops::Range;

/// As `editor.css` sets it.
pub const ROW_HEIGHT: usize = 34;

/// A row and a column.
pub type Place = (usize, usize);

/// The cell with the focus, and the other corner of the selected block.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cursor {
    pub at: Place,
    pub anchor: Place,
    pub has_focus: bool,
}

impl Cursor {
    pub fn new(at: Place) -> Cursor {
        Cursor { at, anchor: at, has_focus: true }
    }

    pub fn rows(self) -> Range<usize> {
        self.at.0.min(self.anchor.0)..self.at.0.max(self.anchor.0) + 1
    }

    pub fn columns(self) -> Range<usize> {
        self.at.1.min(self.anchor.1)..self.at.1.max(self.anchor.1) + 1
    }

    pub fn is_block(self) -> bool {
        self.at != self.anchor
    }
}

/// Gives a cell the focus, if its row is in the page.
pub fn focus(table: Table, (row, column): Place) -> bool {
    select(&format!("#grid-{} [data-cell='{row} {column}']", table.name())).is_some_and(|input| input.focus().is_ok())
}

/// Scrolls a row to the middle of its grid, unless it is in view.
pub fn scroll_to(table: Table, row: usize) {
    if let Some(scroller) = select(&format!("#grid-{} .scroller", table.name())) {
        let (top, height) = ((row * ROW_HEIGHT) as i32, scroller.client_height());
        if !(0..height - 2 * ROW_HEIGHT as i32).contains(&(top - scroller.scroll_top())) {
            scroller.set_scroll_top(top - height / 2);
        }
    }
}

/// Swaps a formatted length for what was typed, and selects it. A later swap would undo the selection.
pub fn show_as_typed(input: &web_sys::HtmlInputElement, text: &str) {
    if input.value() != text {
        input.set_value(text);
    }
    input.select();
}
