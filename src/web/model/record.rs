//! The saved job and the backup file, format 1. `docs/formats.md` describes them.

use super::cells::Table;
use super::draft::{Draft, GroupDraft, Row};
use super::progress::Progress;
use super::rack::Rack;
use crate::formats::json::{Json, Node, Read};
use crate::formats::plan_file;
use crate::job::{Axis, Family, FirstCut, JobSpec, Unit};
use crate::message::message;
use crate::plan::Plan;
use std::cell::RefCell;

const VERSION: u64 = 1;
const BACKUP_KEY: &str = "sheetwise_backup";

/// A job as the page keeps it: every cell as it was typed, wrong ones too.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub draft: Draft,
    /// Not yet checked.
    pub plan: Option<Plan>,
    /// The plan's search had ended.
    pub is_settled: bool,
    pub progress: Progress,
    /// In milliseconds since 1970.
    pub saved_at: u64,
}

/// Runs `read` on a value that must have this format's version under `key`.
pub(super) fn read_versioned<T>(json: &Json, key: &str, read: impl FnOnce(&Node) -> Read<T>) -> Read<T> {
    let warnings = RefCell::default();
    let root = Node::root(json, &warnings);
    match root.required(key, Node::count)? {
        VERSION => read(&root),
        version => Err(message!("json.version", version = version)),
    }
}

impl Record {
    pub fn new(job: &JobSpec, plan: Option<Plan>) -> Record {
        Record { is_settled: plan.is_some(), plan, ..Record::of_draft(Draft::new(job)) }
    }

    pub fn of_draft(draft: Draft) -> Record {
        Record { draft, plan: None, is_settled: false, progress: Progress::default(), saved_at: 0 }
    }

    pub fn read(text: &str) -> Read<Record> {
        Record::from_json(&Json::parse(text)?)
    }

    pub fn write(&self) -> String {
        self.to_json().compact()
    }

    /// Whether two records hold the same job, whatever their plans and the identities of their rows.
    pub fn has_same_draft(&self, draft: &Draft) -> bool {
        draft_json(&self.draft) == draft_json(draft)
    }

    fn from_json(json: &Json) -> Read<Record> {
        read_versioned(json, "version", |root| {
            let progress = |node: &Node| {
                let sheets_cut = node.required("sheets_cut", |list| list.list(Node::count))?;
                Ok(Progress {
                    pattern: node.required("pattern", Node::index)?,
                    step: node.required("step", Node::index)?,
                    sheets_cut,
                })
            };
            Ok(Record {
                draft: root.required("draft", read_draft)?,
                // A damaged plan is solved again, and must not cost the job.
                plan: root.optional("plan", plan_file::read).unwrap_or_default(),
                is_settled: root.optional("settled", Node::flag)?.unwrap_or_default(),
                progress: root.optional("progress", progress).unwrap_or_default().unwrap_or_default(),
                saved_at: root.optional("saved_at", Node::count)?.unwrap_or_default(),
            })
        })
    }

    fn to_json(&self) -> Json {
        let Progress { pattern, step, sheets_cut } = &self.progress;
        let sheets_cut = Json::List(sheets_cut.iter().map(|&count| count.into()).collect());
        let progress = Json::object([
            ("pattern", Some((*pattern).into())),
            ("step", Some((*step).into())),
            ("sheets_cut", Some(sheets_cut)),
        ]);
        Json::object([
            ("version", Some(VERSION.into())),
            ("saved_at", Some(self.saved_at.into())),
            ("draft", Some(draft_json(&self.draft))),
            ("plan", self.plan.as_ref().map(plan_file::to_json)),
            ("settled", Some(Json::Bool(self.is_settled))),
            ("progress", Some(progress)),
        ])
    }
}

fn draft_json(draft: &Draft) -> Json {
    let table = |table: Table| {
        let row = |row: &std::rc::Rc<Row>| {
            let cells = table.columns().iter().zip(&row.cells).map(|(column, text)| (column.name, Json::name(text)));
            Json::object(cells.chain([("off", (!row.is_on).then_some(Json::Bool(true)))]))
        };
        (table.name(), Some(Json::List(draft.rows(table).iter().map(row).collect())))
    };
    let group = |group: &GroupDraft| {
        let rows = group.members.iter().filter_map(|&id| draft.rows(Table::Parts).iter().position(|row| row.id == id));
        let parts = Json::List(rows.map(Json::from).collect());
        Json::object([
            ("name", Json::name(&group.name)),
            ("along", Some(group.along.side_name().into())),
            ("parts", Some(parts)),
        ])
    };
    let fields = [
        ("name", Json::name(&draft.name)),
        ("unit", Some(draft.unit.name().into())),
        ("patterns", Some(draft.family.name().into())),
        ("first_cut", Some(draft.first_cut.name().into())),
        ("deduct_banding", Some(Json::Bool(draft.deduct_banding))),
        ("groups", Some(Json::List(draft.groups.iter().map(group).collect()))),
    ];
    Json::object(fields.into_iter().chain(Table::ALL.map(table)))
}

fn read_draft(node: &Node) -> Read<Draft> {
    let text = |node: &Node, key: &str| node.optional(key, Node::text).map(Option::unwrap_or_default);
    let group = |node: &Node| {
        let members =
            node.required("parts", |list| list.list(|row| row.count().map(|row| row.min(u32::MAX.into()) as u32)))?;
        Ok(GroupDraft {
            name: text(node, "name")?,
            along: node.required("along", |along| along.choice(&Axis::BOTH, Axis::side_name))?,
            members,
        })
    };
    let mut draft = Draft {
        name: text(node, "name")?,
        unit: node.required("unit", |unit| unit.choice(&Unit::ALL, Unit::name))?,
        family: node.required("patterns", |family| family.choice(&Family::ALL, Family::name))?,
        first_cut: node.required("first_cut", |cut| cut.choice(&FirstCut::ALL, FirstCut::name))?,
        deduct_banding: node.required("deduct_banding", Node::flag)?,
        groups: node.required("groups", |groups| groups.list(group))?,
        tables: Default::default(),
    };
    for table in Table::ALL {
        let mut ids = 0..;
        let row = |row: &Node| {
            let cells = table.columns().iter().map(|column| text(row, column.name)).collect::<Read<_>>()?;
            Ok(Row::new(ids.next().unwrap_or_default(), row.optional("off", Node::flag)? != Some(true), cells))
        };
        *draft.rows_mut(table) = node.required(table.name(), |rows| rows.list(row))?;
    }
    if draft.rows(Table::Settings).len() == 1 { Ok(draft) } else { Err(message!("json.missing").at("settings")) }
}

/// Everything that the page keeps.
#[derive(Debug, Default, PartialEq)]
pub struct Backup {
    pub jobs: Vec<Record>,
    /// Records that this version cannot read, as they were stored.
    pub unreadable: Vec<String>,
    pub rack: Rack,
}

impl Backup {
    pub fn is_backup(bytes: &[u8]) -> bool {
        String::from_utf8_lossy(&bytes[..bytes.len().min(100)]).contains(BACKUP_KEY)
    }

    pub fn write(&self) -> String {
        let jobs = self.jobs.iter().map(Record::to_json).chain(self.unreadable.iter().map(|text| text.as_str().into()));
        Json::object([
            (BACKUP_KEY, Some(VERSION.into())),
            ("jobs", Some(Json::List(jobs.collect()))),
            ("rack", Some(self.rack.to_json())),
        ])
        .readable()
    }

    pub fn read(text: &str) -> Read<Backup> {
        read_versioned(&Json::parse(text)?, BACKUP_KEY, |root| {
            let mut backup =
                Backup { rack: root.required("rack", |rack| Rack::from_json(rack.value))?, ..Backup::default() };
            for job in root.required("jobs", |jobs| jobs.list(|job| Ok(job.value)))? {
                let text = if let Json::Text(text) = job { text.clone() } else { job.compact() };
                match Record::read(&text) {
                    Ok(record) => backup.jobs.push(record),
                    Err(_) => backup.unreadable.push(text),
                }
            }
            Ok(backup)
        })
    }
}
