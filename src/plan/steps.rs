//! The cuts of a pattern, in an order that a person can follow at the saw.

use super::{Cell, Content, Pattern, Rect};
use crate::job::{Axis, Job, Length, Side, Size};

/// One setting of the fence, used on one kind of piece.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// The piece to take. The sheet is piece 0, and others get their number from the step that makes them.
    pub piece: usize,
    /// How many such pieces there are. Each is cut alike.
    pub pieces: u64,
    /// What remains of the piece as the step begins, where its first copy lies on the sheet.
    pub rect: Rect,
    pub action: Action,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    /// Takes the job's trim off one side, which leaves `fence` against the fence.
    Trim { side: Side, fence: Length },
    /// Cuts `times` slices of `fence`, one after the other along `axis`.
    Cut {
        axis: Axis,
        fence: Length,
        times: u64,
        /// What each slice is.
        outcome: Outcome,
        /// What remains of the piece, if this is its last step.
        remainder: Option<Outcome>,
    },
}

/// What comes off the saw.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Part {
        part: usize,
        rotated: bool,
    },
    /// A piece that later steps cut further.
    Piece {
        number: usize,
        size: Size,
    },
    Leftover(Size),
}

impl Step {
    pub fn fence(&self) -> Length {
        match self.action {
            Action::Trim { fence, .. } | Action::Cut { fence, .. } => fence,
        }
    }

    /// The cuts on each piece.
    pub fn times(&self) -> u64 {
        if let Action::Cut { times, .. } = self.action { times } else { 1 }
    }

    /// The middle of the blade's path for each cut, as a rectangle without breadth, on the first such piece.
    pub fn lines(&self, job: &Job) -> impl Iterator<Item = Rect> {
        let (axis, first, pitch, times) = match self.action {
            Action::Trim { side: side @ (Side::Top | Side::Left), .. } => {
                (side.along().other(), job.trim[side] - job.kerf, Length::ZERO, 1)
            }
            Action::Trim { side, fence } => (side.along().other(), fence, Length::ZERO, 1),
            Action::Cut { axis, fence, times, .. } => (axis, fence, fence + job.kerf, times),
        };
        let line = self.rect.moved(axis, first + Length(job.kerf.0 / 2)).with_extent(axis, Length::ZERO);
        (0..times).map(move |cut| line.moved(axis, pitch * cut))
    }

    /// The finished parts that this step yields from one sheet.
    pub fn parts(&self) -> impl Iterator<Item = (usize, u64)> {
        let outcomes = match self.action {
            Action::Trim { .. } => [None, None],
            Action::Cut { times, outcome, remainder, .. } => [Some((outcome, times)), remainder.map(|last| (last, 1))],
        };
        outcomes.into_iter().flatten().filter_map(|(outcome, times)| match outcome {
            Outcome::Part { part, .. } => Some((part, times * self.pieces)),
            _ => None,
        })
    }
}

/// A piece on the bench, and how far its slices have been cut.
struct Waiting<'a> {
    number: usize,
    pieces: u64,
    cell: &'a Cell,
    axis: Axis,
    slices: &'a [Cell],
}

/// The steps for one sheet. Any piece that suits the fence as it stands goes next; otherwise the one in hand.
pub fn steps(job: &Job, pattern: &Pattern) -> Vec<Step> {
    let trims = pattern.trim_cuts(job).into_iter().map(|(side, rect)| {
        let fence = rect.size.along(side.along().other()) - job.trim[side];
        Step { piece: 0, pieces: 1, rect, action: Action::Trim { side, fence } }
    });
    let mut steps: Vec<Step> = trims.collect();
    let sheet = pattern.layout(job);
    let mut bench = Bench { kerf: job.kerf, waiting: Vec::new(), numbered: 0 };
    bench.put(&sheet, 1);
    while !bench.waiting.is_empty() {
        let fence = steps.last().map(Step::fence);
        let suits = |piece: &Waiting| Some(piece.slices[0].rect.size.along(piece.axis)) == fence;
        steps.push(bench.cut(bench.waiting.iter().position(suits).unwrap_or(0)));
    }
    steps
}

struct Bench<'a> {
    kerf: Length,
    waiting: Vec<Waiting<'a>>,
    numbered: usize,
}

impl<'a> Bench<'a> {
    /// Puts copies of a cell on the bench, unless they are finished.
    fn put(&mut self, cell: &'a Cell, pieces: u64) -> Outcome {
        match &cell.content {
            &Content::Part { part, rotated } => Outcome::Part { part, rotated },
            Content::Split { cells, rest: Length::ZERO, .. } if cells.len() == 1 && cells[0].repeat == 1 => {
                self.put(&cells[0], pieces)
            }
            Content::Split { axis, cells, .. } => {
                self.waiting.push(Waiting { number: self.numbered, pieces, cell, axis: *axis, slices: cells });
                self.numbered += 1;
                Outcome::Piece { number: self.numbered - 1, size: cell.rect.size }
            }
        }
    }

    fn cut(&mut self, index: usize) -> Step {
        let Waiting { number, pieces, cell, axis, slices } = self.waiting.remove(index);
        let (slice, later) = (&slices[0], &slices[1..]);
        let rect = slice.rect.with_extent(axis, cell.rect.end(axis) - slice.rect.start(axis));
        let outcome = self.put(slice, pieces * slice.repeat);
        // The last slice of a piece that it fills exactly needs no cut of its own.
        let ends_flush = matches!(cell.content, Content::Split { rest: Length::ZERO, .. });
        let (times, remainder) = match later {
            [] if ends_flush => (slice.repeat - 1, Some(outcome)),
            [] => (slice.repeat, cell.leftover(self.kerf).map(|rest| Outcome::Leftover(rest.size))),
            [last] if ends_flush && last.repeat == 1 => (slice.repeat, Some(self.put(last, pieces))),
            _ => {
                self.waiting.insert(0, Waiting { number, pieces, cell, axis, slices: later });
                (slice.repeat, None)
            }
        };
        let action = Action::Cut { axis, fence: slice.rect.size.along(axis), times, outcome, remainder };
        Step { piece: number, pieces, rect, action }
    }
}
