//! The offcuts that the shop has kept, for later jobs.

use super::record::read_versioned;
use crate::formats::json::{Json, Node, Read};
use crate::job::{Job, Size, Stock, Unit};
use crate::plan::Plan;
use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

/// How many plans are remembered as racked.
const REMEMBERED_PLANS: usize = 50;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rack {
    /// How many there are of each material and size.
    pub offcuts: BTreeMap<(String, Size), u64>,
    /// Marks of the plans whose offcuts are in, so that a second click adds none.
    plans: Vec<String>,
}

fn mark(job: &Job, plan: &Plan) -> String {
    let mut hasher = std::hash::DefaultHasher::new();
    (&job.name, &plan.patterns).hash(&mut hasher);
    job.parts.iter().for_each(|part| (part.size, &part.material).hash(&mut hasher));
    format!("{:x}", hasher.finish())
}

impl Rack {
    pub fn has_taken(&self, job: &Job, plan: &Plan) -> bool {
        self.plans.contains(&mark(job, plan))
    }

    /// Takes out the offcuts that a plan cuts up, and puts in those that it leaves.
    pub fn take(&mut self, job: &Job, plan: &Plan) {
        if self.has_taken(job, plan) {
            return;
        }
        let totals = plan.totals(job);
        for used in totals.purchases.iter().filter(|used| job.stock[used.stock].offcut) {
            self.remove(&(job.stock[used.stock].material.clone(), job.stock[used.stock].size), used.sheets);
        }
        for (stock, size, count) in totals.offcuts {
            *self.offcuts.entry((job.stock[stock].material.clone(), size)).or_default() += count;
        }
        self.plans.insert(0, mark(job, plan));
        self.plans.truncate(REMEMBERED_PLANS);
    }

    pub fn remove(&mut self, offcut: &(String, Size), count: u64) {
        self.offcuts.entry(offcut.clone()).and_modify(|kept| *kept = kept.saturating_sub(count));
        self.offcuts.retain(|_, kept| *kept > 0);
    }

    /// Restores another rack's offcuts, without doubling those that are here.
    pub fn restore(&mut self, other: Rack) {
        for (offcut, count) in other.offcuts {
            self.offcuts.entry(offcut).and_modify(|kept| *kept = count.max(*kept)).or_insert(count);
        }
    }

    /// Stock rows for the offcuts of this job's materials that it does not list yet.
    pub fn offer(&self, job: &Job) -> Vec<Stock> {
        let materials = job.used_materials();
        let is_listed = |material: &str, size: Size| {
            job.stock.iter().any(|row| row.offcut && row.size == size && row.material == material)
        };
        let suited = self
            .offcuts
            .iter()
            .filter(|((material, size), _)| materials.contains(&material.as_str()) && !is_listed(material, *size));
        suited
            .map(|((material, size), &count)| Stock {
                material: material.clone(),
                quantity: Some(count),
                offcut: true,
                ..Stock::new(*size)
            })
            .collect()
    }

    pub fn read(text: &str) -> Read<Rack> {
        Rack::from_json(&Json::parse(text)?)
    }

    pub fn write(&self) -> String {
        self.to_json().compact()
    }

    pub(super) fn from_json(json: &Json) -> Read<Rack> {
        read_versioned(json, "version", |root| {
            let offcut = |node: &Node| {
                let side = |key: &str| node.required(key, |side| side.length(Unit::Mm));
                let size = Size::new(side("length")?, side("width")?);
                Ok(((node.required("material", Node::text)?, size), node.required("quantity", Node::count)?))
            };
            let offcuts = root.required("offcuts", |list| list.list(offcut))?.into_iter().collect();
            Ok(Rack { offcuts, plans: root.required("plans", |list| list.list(Node::text))? })
        })
    }

    pub(super) fn to_json(&self) -> Json {
        let offcut = |((material, size), &count): (&(String, Size), &u64)| {
            let [length, width] = [size.length, size.width].map(|side| Some(Json::length(side, Unit::Mm)));
            Json::object([
                ("material", Some(material.as_str().into())),
                ("length", length),
                ("width", width),
                ("quantity", Some(count.into())),
            ])
        };
        Json::object([
            ("version", Some(1_u64.into())),
            ("offcuts", Some(Json::List(self.offcuts.iter().map(offcut).collect()))),
            ("plans", Some(Json::List(self.plans.iter().map(|mark| mark.as_str().into()).collect()))),
        ])
    }
}
