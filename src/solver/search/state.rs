//! The boards of a search and the parts that are on none, with the two moves and their undoing.

use super::board::{Board, Id};
use super::slots::Slot;
use crate::plan::Piece;
use crate::solver::clock::below;
use crate::solver::cutting::{Cutting, item_of};
use crate::solver::order::{Extent, Order, Shape, fits};
use crate::sorting::Ordered;
use fastrand::Rng;
use std::ops::Range;
use std::rc::Rc;

const MOST_RUINED_PARTS: usize = 18;
const MOST_RUINED_BOARDS: usize = 4;
/// How far chance may raise a part's rank in the order of insertion.
const ORDER_NOISE: f32 = 0.25;

/// An item as the search sees it.
pub struct Kind {
    shapes: Range<usize>,
    pub area: f64,
    /// What it costs to leave one out.
    pub urgency: f64,
}

pub struct State<'a> {
    pub order: &'a Order,
    shapes: Vec<Shape>,
    kind_of_shape: Vec<Id>,
    pub kinds: Vec<Kind>,
    least: Extent,
    /// The sheets that may be opened, each with the number still in stock.
    stock: Vec<(usize, u64)>,
    /// An empty board is not in use and costs nothing.
    pub boards: Vec<Board>,
    /// The kinds of the parts that are on no board.
    pub pool: Vec<Id>,
    pub weight: f64,
    pub work: usize,
    undo: Undo,
    queue: Vec<(f32, Id)>,
    /// Whether a part is judged against the strips as they are, or as they could grow. Each suits some jobs.
    pub spares_strips: bool,
}

#[derive(Default)]
struct Undo {
    /// The boards that the move has changed, with a copy of each from before in `copies`.
    changed: Vec<usize>,
    copies: Vec<Board>,
    pool: Vec<Id>,
    stock: Vec<(usize, u64)>,
    weight: f64,
}

impl<'a> State<'a> {
    /// `loose` has one item for each part that starts on no board.
    pub fn new(order: &'a Order, cuttings: &[Rc<Cutting>], loose: &[usize], stock: Vec<(usize, u64)>) -> State<'a> {
        let placed = cuttings.iter().flat_map(|cutting| &cutting.counts).map(|&(item, _)| item);
        let mut items: Vec<usize> = placed.chain(loose.iter().copied()).collect();
        items.order();
        items.dedup();
        let (mut shapes, mut kind_of_shape, mut kinds) = (Vec::new(), Vec::new(), Vec::new());
        for (kind, &item) in items.iter().enumerate() {
            let first = shapes.len();
            shapes.extend(order.shapes(item));
            kind_of_shape.resize(shapes.len(), kind as Id);
            let area = order.item_area(item) / order.sheet_area;
            kinds.push(Kind { shapes: first..shapes.len(), area, urgency: area });
        }
        let kind_of = |item: usize| items.partition_point(|&other| other < item);
        let least = [0, 1].map(|axis| shapes.iter().map(|shape| shape.size[axis]).min().unwrap_or(1));
        let shape_of = |leaf: &Piece| {
            let index = kinds[kind_of(item_of(leaf))].shapes.start
                + usize::from(matches!(leaf, Piece::Part { rotated: true, .. }));
            (index as Id, shapes[index].size)
        };
        let boards = cuttings.iter().map(|cutting| {
            let mut board = Board::default();
            board.reset(cutting.sheet, order.sheets[cutting.sheet].size, order.fixed_axis());
            board.load(&cutting.tree, &shape_of);
            board.find_slots(order, least);
            board
        });
        State {
            boards: boards.collect(),
            pool: loose.iter().map(|&item| kind_of(item) as Id).collect(),
            weight: cuttings.iter().map(|cutting| order.sheets[cutting.sheet].weight).sum(),
            work: 0,
            undo: Undo::default(),
            queue: Vec::new(),
            spares_strips: true,
            order,
            shapes,
            kind_of_shape,
            kinds,
            least,
            stock,
        }
    }

    pub fn cuttings(&self, boards: &[Board]) -> Vec<Rc<Cutting>> {
        let cutting = |board: &Board| Cutting::new(self.order, board.sheet, board.piece(board.root, &self.shapes)?);
        boards.iter().filter_map(cutting).collect()
    }

    /// The sum of a measure over the pool's parts.
    pub fn in_pool(&self, measure: impl Fn(&Kind) -> f64) -> f64 {
        self.pool.iter().map(|&kind| measure(&self.kinds[usize::from(kind)])).sum()
    }

    /// Makes the parts that stay left out more urgent, so that others give way to them, and lets the rest calm down.
    pub fn press(&mut self, pressure: f64) {
        self.kinds.iter_mut().for_each(|kind| kind.urgency += 0.01 * (kind.area - kind.urgency));
        for &id in &self.pool {
            let kind = &mut self.kinds[usize::from(id)];
            kind.urgency += pressure * kind.area;
        }
    }

    /// The boards that the move has changed, each with its index and as it was before.
    pub fn changes(&self) -> impl Iterator<Item = (usize, &Board)> {
        self.undo.changed.iter().copied().zip(&self.undo.copies)
    }

    pub fn begin_move(&mut self) {
        self.undo.changed.clear();
        self.undo.pool.clone_from(&self.pool);
        self.undo.stock.clone_from(&self.stock);
        self.undo.weight = self.weight;
    }

    pub fn undo_move(&mut self) {
        for (&index, copy) in self.undo.changed.iter().zip(&mut self.undo.copies) {
            std::mem::swap(&mut self.boards[index], copy);
        }
        std::mem::swap(&mut self.pool, &mut self.undo.pool);
        std::mem::swap(&mut self.stock, &mut self.undo.stock);
        self.weight = self.undo.weight;
    }

    fn touch(&mut self, index: usize) {
        let Undo { changed, copies, .. } = &mut self.undo;
        if !changed.contains(&index) {
            copies.resize_with(copies.len().max(changed.len() + 1), Board::default);
            copies[changed.len()].copy_from(&self.boards[index]);
            changed.push(index);
        }
    }

    /// Takes a few random parts and strips off a few random boards.
    pub fn ruin(&mut self, random: &mut Rng) {
        let mut wanted = 1 + below(random, MOST_RUINED_PARTS) as isize;
        let spread = 1 + below(random, MOST_RUINED_BOARDS);
        for left in (1..=spread as isize).rev() {
            let index = below(random, self.boards.len());
            let (before, share) = (self.pool.len(), (wanted / left).max(1) as usize);
            if self.boards[index].is_empty() {
                continue;
            }
            // Only a board that is emptied can become another size.
            let clears = self.stock.len() > 1 && random.u8(..) < 8;
            self.take_from(index, if clears { usize::MAX } else { share }, random);
            wanted -= (self.pool.len() - before) as isize;
        }
    }

    /// Moves at least `count` parts from a board to the pool, or all that it has.
    pub fn take_from(&mut self, index: usize, count: usize, random: &mut Rng) {
        self.touch(index);
        let (board, enough) = (&mut self.boards[index], self.pool.len().saturating_add(count));
        while self.pool.len() < enough && !board.is_empty() {
            board
                .remove(board.random_node(random), &mut |shape| self.pool.push(self.kind_of_shape[usize::from(shape)]));
            self.work += 60;
        }
        board.find_slots(self.order, self.least);
        self.work += 60 + 8 * board.nodes.len();
        if board.is_empty() {
            (board.item_area, board.reach) = (0.0, [0; 2]);
            self.weight -= self.order.sheets[board.sheet].weight;
            self.stock
                .iter_mut()
                .filter(|(sheet, _)| *sheet == board.sheet)
                .for_each(|(_, left)| *left = left.saturating_add(1));
        }
    }

    /// Puts the pool's parts back, roughly largest first, opening sheets up to `most_weight`.
    /// Returns the urgency of those that found no place, or nothing once that passes `most_urgency`.
    pub fn recreate(&mut self, most_weight: f64, most_urgency: f64, random: &mut Rng) -> Option<f64> {
        let mut queue = std::mem::take(&mut self.queue);
        queue.clear();
        let (style, salt) = (random.u8(..), random.u32(..) | 1);
        queue.extend(self.pool.drain(..).map(|id| {
            let kind = &self.kinds[usize::from(id)];
            let size = self.shapes[kind.shapes.start].size;
            let key = match style {
                0..160 => kind.urgency as f32,
                160..208 => size[0] as f32,
                _ => size[1] as f32,
            };
            // Equal parts get equal noise, so they stay together.
            let jitter = ((u32::from(id) + 1).wrapping_mul(salt).wrapping_mul(salt.rotate_left(13) | 1) >> 8) as f32
                / (1 << 24) as f32;
            (key * (1.0 + ORDER_NOISE * jitter), id)
        }));
        queue.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        self.work += 100 + 25 * queue.len();
        let mut urgency = 0.0;
        for &(_, id) in &queue {
            if self.pool.last() == Some(&id) || !self.place(usize::from(id), most_weight, random) {
                self.pool.push(id);
                urgency += self.kinds[usize::from(id)].urgency;
                if urgency > most_urgency {
                    break;
                }
            }
        }
        self.queue = queue;
        (urgency <= most_urgency).then_some(urgency)
    }

    fn place(&mut self, kind: usize, most_weight: f64, random: &mut Rng) -> bool {
        // Now and then a free offcut is opened though a slot exists, or it would never be used.
        let prefers_offcut = self.stock.len() > 1 && random.u8(..) < 8;
        let opened = if prefers_offcut { self.open(kind, self.weight, random) } else { None };
        let found = opened.or_else(|| self.best_slot(kind, random)).or_else(|| self.open(kind, most_weight, random));
        let Some((index, slot, shape)) = found else { return false };
        self.touch(index);
        let board = &mut self.boards[index];
        board.insert(slot, shape as Id, self.shapes[shape].size);
        board.find_slots(self.order, self.least);
        self.work += 100 + 8 * board.nodes.len();
        true
    }

    /// The slot that the part fits most closely, though now and then one is overlooked.
    fn best_slot(&mut self, kind: usize, random: &mut Rng) -> Option<(usize, Slot, usize)> {
        let (mut best, mut least_misfit) = (None, f64::MAX);
        for shape in self.kinds[kind].shapes.clone() {
            let size = self.shapes[shape].size;
            self.work += 2 * self.boards.len();
            for (index, board) in self.boards.iter().enumerate().filter(|(_, board)| fits(size, board.reach)) {
                self.work += 10 + 4 * board.slots.len();
                for slot in board.slots.iter().filter(|slot| fits(size, slot.room)) {
                    let misfit = misfit(slot, size, self.spares_strips);
                    if misfit < least_misfit && random.u8(..) > 0 {
                        (best, least_misfit) = (Some((index, *slot, shape)), misfit);
                    }
                }
            }
        }
        best
    }

    /// Opens a random sheet that holds the part and keeps the weight within `most_weight`.
    fn open(&mut self, kind: usize, most_weight: f64, random: &mut Rng) -> Option<(usize, Slot, usize)> {
        let (order, shapes) = (self.order, self.kinds[kind].shapes.clone());
        let affordable = (0..self.stock.len()).filter(|&offer| {
            let (sheet, left) = self.stock[offer];
            left > 0 && self.weight + order.sheets[sheet].weight <= most_weight
        });
        let options = affordable.flat_map(|offer| shapes.clone().map(move |shape| (offer, shape)));
        let options =
            options.filter(|&(offer, shape)| fits(self.shapes[shape].size, order.sheets[self.stock[offer].0].size));
        let (offer, shape) = options.max_by_key(|_| random.u32(..))?;
        let sheet = self.stock[offer].0;
        self.stock[offer].1 -= 1;
        self.weight += order.sheets[sheet].weight;
        let index = self.boards.iter().position(Board::is_empty).unwrap_or_else(|| {
            self.boards.push(Board::default());
            self.boards.last_mut().into_iter().for_each(|board| board.reset(sheet, [1; 2], None));
            self.boards.len() - 1
        });
        self.touch(index);
        let board = &mut self.boards[index];
        board.reset(sheet, order.sheets[sheet].size, order.fixed_axis());
        board.find_slots(order, self.least);
        Some((index, board.slots[0], shape))
    }
}

/// How badly a part suits a slot: the least sliver that it leaves beside it, and how far it thickens strips.
#[inline]
fn misfit(slot: &Slot, size: Extent, spares_strips: bool) -> f64 {
    let [length, width] = size.map(|side| side as f64);
    let given = (if spares_strips { slot.snug } else { slot.room }).map(|side| side as f64);
    let taken = [given[0].max(length), given[1].max(width)];
    let growth = (taken[0] - given[0]) * taken[1] + (taken[1] - given[1]) * taken[0];
    ((taken[0] - length) * width).min((taken[1] - width) * length) + growth
}
