//! A cut tree as a short text, such as `y(2*x(0,3*1r),g0)`.

use crate::job::{Axis, limits};
use crate::message::{Message, message};
use crate::plan::{Piece, Run};

pub fn write(piece: &Piece) -> String {
    let turn = |rotated: bool| if rotated { "r" } else { "" };
    match piece {
        Piece::Part { part, rotated } => format!("{part}{}", turn(*rotated)),
        Piece::Block { group, rotated } => format!("g{group}{}", turn(*rotated)),
        Piece::Split { axis, runs } => {
            let run = |run: &Run| {
                if run.repeat == 1 { write(&run.piece) } else { format!("{}*{}", run.repeat, write(&run.piece)) }
            };
            format!("{}({})", ["x", "y"][*axis], runs.iter().map(run).collect::<Vec<_>>().join(","))
        }
    }
}

pub fn read(text: &str) -> Result<Piece, Message> {
    let mut parser = Parser { rest: text };
    let piece = parser.piece(0).filter(|_| parser.rest.is_empty());
    piece.ok_or_else(|| message!("json.tree", position = text.len() - parser.rest.len() + 1))
}

struct Parser<'a> {
    rest: &'a str,
}

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn number<T: std::str::FromStr>(&mut self) -> Option<T> {
        let (digits, rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        digits.parse().ok().inspect(|_| self.rest = rest)
    }

    fn piece(&mut self, depth: usize) -> Option<Piece> {
        if let Some(axis) = Axis::BOTH.into_iter().find(|&axis| depth < limits::NESTING && self.eat(["x(", "y("][axis]))
        {
            let mut runs = vec![self.run(depth + 1)?];
            while self.eat(",") {
                runs.push(self.run(depth + 1)?);
            }
            self.eat(")").then_some(Piece::Split { axis, runs })
        } else if self.eat("g") {
            Some(Piece::Block { group: self.number()?, rotated: self.eat("r") })
        } else {
            Some(Piece::Part { part: self.number()?, rotated: self.eat("r") })
        }
    }

    fn run(&mut self, depth: usize) -> Option<Run> {
        let start = self.rest;
        let repeat = self.number().filter(|_| self.eat("*")).unwrap_or_else(|| {
            self.rest = start;
            1
        });
        Some(Run { piece: self.piece(depth)?, repeat })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_it_writes() {
        let text = "y(2*x(0,3*1r),g0r,12)";
        assert_eq!(write(&read(text).unwrap()), text);
    }

    #[test]
    fn names_the_position_of_a_fault() {
        assert_eq!(read("x(0,,1)").unwrap_err().to_string(), "the cut tree is damaged at character 5");
        assert!(read(&"x(".repeat(100_000)).is_err());
    }
}
