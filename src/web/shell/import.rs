//! The preview of a part or stock list, in which the user can correct what was understood.

use crate::formats::display::Notation;
use crate::formats::{Import, ImportOptions, Meaning};
use crate::job::{DecimalMark, JobSpec, Stock, Unit};
use crate::message::{Message, message};
use crate::sorting::Ordered;
use crate::web::model::cells::Table;
use crate::web::model::edit::Edit;
use crate::web::model::examples::{empty_job, usual_sheet};
use crate::web::model::record::Record;
use crate::web::model::shared::Shared;
use crate::web::model::state::Action;
use crate::web::services::files;
use crate::web::widgets::{Look, Modal, Store, button, choice, lines, say, select, t};
use crate::web::workers::protocol::{FileReply, FileTask};
use yew::prelude::*;

const PREVIEW_ROWS: usize = 6;
const MOST_LINES: usize = 500;
const ENCODINGS: [&str; 8] =
    ["utf-8", "utf-16le", "windows-1252", "windows-1250", "windows-1251", "gbk", "big5", "shift_jis"];

#[derive(PartialEq, Properties)]
pub struct ImportProps {
    pub store: Store,
    pub name: String,
    pub bytes: Shared<Vec<u8>>,
    pub is_stock: bool,
    pub is_pasted: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Target {
    NewJob,
    Add,
    Replace,
}

#[component]
pub fn ImportDialog(props: &ImportProps) -> Html {
    let (store, job_unit) = (&props.store, props.store.state.draft.unit);
    // Pasted numbers are in the job's unit. A file's are in the unit it names, or else the reader says what it assumed.
    let options = use_state(|| ImportOptions {
        is_stock: props.is_stock,
        unit: (props.is_pasted || job_unit != Unit::Mm).then_some(job_unit),
        ..ImportOptions::default()
    });
    let wanted_target = use_state(|| if props.is_pasted { Target::Add } else { Target::NewJob });
    let answer = use_state(|| None::<(ImportOptions, Result<Import, Message>)>);
    use_effect_with(((*options).clone(), props.bytes.clone()), {
        let answer = answer.setter();
        move |(options, bytes)| {
            let asked = options.clone();
            let request = files::ask(&FileTask::Import(options.clone()), bytes, move |reply, _| match reply {
                FileReply::Imported(list) => answer.set(Some((asked.clone(), Ok(list)))),
                FileReply::Refused(cause) => answer.set(Some((asked.clone(), Err(cause)))),
                FileReply::Exported(_) => {}
            });
            move || drop(request)
        }
    });
    let list = answer.as_ref().and_then(|(_, list)| list.as_ref().ok());
    let is_current = answer.as_ref().is_some_and(|(asked, _)| *asked == *options);
    let unit = options.unit.or(list.and_then(|list| list.unit)).unwrap_or_default();
    let target = if options.is_stock && *wanted_target == Target::NewJob { Target::Add } else { *wanted_target };
    let accept = list.filter(|list| is_current && list.question.is_none()).cloned().map(|list| {
        let name = props.name.clone();
        store.run(move |store, _| {
            accept(store, list.clone(), JobSpec { name: name.clone(), unit, ..JobSpec::default() }, target)
        })
    });
    let targets = [(Target::NewJob, "import.as-new"), (Target::Add, "import.add"), (Target::Replace, "import.replace")];
    let targets =
        targets.into_iter().skip(usize::from(options.is_stock)).map(|(target, key)| (target, t(key).to_owned()));
    let fault = answer.as_ref().and_then(|(_, list)| list.as_ref().map_or_else(Some, |list| list.question.as_ref()));
    html! {
        <Modal
            title={if props.name.is_empty() {
                t("import.title").to_owned()
            } else {
                format!("{}: {}", t("import.title"), props.name)
            }}
            class="broad"
            dispatch={store.dispatch.clone()}
        >
            {settings(&options, list, unit, props.is_pasted)}
            {answer.is_none().then(|| html! { <p role="status">{t("import.reading")}</p> })}
            {fault.map(|fault| html! { <p class="fault" role="alert">{say(fault)}</p> })}
            {list.map(|list| html! {
                <>{columns(&options, list)}{preview(list, Notation { unit, ..store.state.notation() })}</>
            })}
            <div class="tools last">
                {select(t("import.target"), targets, &target, Callback::from(move |target| wanted_target.set(target)))}
                {button(Look::Primary, t("import.accept"), accept)}
            </div>
        </Modal>
    }
}

fn change<T>(options: &UseStateHandle<ImportOptions>, change: impl Fn(&mut ImportOptions, T) + 'static) -> Callback<T> {
    let options = options.clone();
    Callback::from(move |value| {
        let mut changed = (*options).clone();
        change(&mut changed, value);
        options.set(changed);
    })
}

fn settings(options: &UseStateHandle<ImportOptions>, list: Option<&Import>, unit: Unit, is_pasted: bool) -> Html {
    let kinds = [(false, "editor.parts"), (true, "editor.stock")].map(|(is_stock, key)| (is_stock, t(key).to_owned()));
    let marks =
        [(None, t("import.automatic")), (Some(DecimalMark::Point), "1,200.5"), (Some(DecimalMark::Comma), "1.200,5")];
    let encodings = [(None, t("import.automatic").to_owned())]
        .into_iter()
        .chain(ENCODINGS.map(|label| (Some(label.to_owned()), label.to_uppercase())));
    let mut sheets = list.map(|list| list.sheets.clone()).unwrap_or_default();
    let read_sheet = sheets.first().cloned();
    sheets.order();
    html! {
        <div class="fields">
            {choice(
                t("import.kind"),
                kinds,
                &options.is_stock,
                change(options, |all, is_stock| all.is_stock = is_stock),
            )}
            {choice(
                t("import.unit"),
                Unit::ALL.map(|unit| (unit, unit.name().to_owned())),
                &unit,
                change(options, |all, unit| all.unit = Some(unit)),
            )}
            {choice(
                t("import.numbers"),
                marks.map(|(mark, text)| (mark, text.to_owned())),
                &options.decimal_mark,
                change(options, |all, mark| all.decimal_mark = mark),
            )}
            if let Some(read_sheet) = read_sheet {
                {choice(
                    t("import.sheet"),
                    sheets.into_iter().map(|name| (name.clone(), name)),
                    &read_sheet,
                    change(options, |all, sheet| (all.sheet, all.columns) = (Some(sheet), None)),
                )}
            } else if !is_pasted {
                {choice(
                    t("import.encoding"),
                    encodings,
                    &options.encoding,
                    change(options, |all, label| (all.encoding, all.columns) = (label, None)),
                )}
            }
        </div>
    }
}

/// The file's first rows, under a choice of meaning for each column.
fn columns(options: &UseStateHandle<ImportOptions>, list: &Import) -> Html {
    let meanings =
        options.columns.clone().unwrap_or_else(|| list.columns.iter().map(|column| column.meaning).collect());
    let heading = |index: usize| {
        let (now, label) = (
            meanings.clone(),
            say(&message!("import.column", number = index + 1, header = &list.columns[index].header)),
        );
        let choose = change(options, move |all, meaning: Meaning| {
            // A meaning belongs to one column, so it moves here from wherever it was.
            let others = now.iter().enumerate().map(|(at, &old)| {
                if at == index {
                    meaning
                } else if old == meaning {
                    Meaning::Ignore
                } else {
                    old
                }
            });
            all.columns = Some(others.collect());
        });
        let control = select(
            &label,
            Meaning::ALL.map(|meaning| (meaning, say(&meaning.label()))),
            meanings.get(index).unwrap_or(&Meaning::Ignore),
            choose,
        );
        html! { <th scope="col">{control}<span>{&list.columns[index].header}</span></th> }
    };
    let row = |row: usize| {
        let cell = |column: &crate::formats::Column| {
            html! {
                <td class={(column.meaning == Meaning::Ignore).then_some("quiet")}>{column.samples.get(row).cloned()}</td>
            }
        };
        html! { <tr>{for list.columns.iter().map(cell)}</tr> }
    };
    html! {
        <div class="sideways" tabindex="0">
            <table class="plain source">
                <thead><tr>{for (0..list.columns.len()).map(heading)}</tr></thead>
                <tbody>{for (0..list.columns.first().map_or(0, |column| column.samples.len())).map(row)}</tbody>
            </table>
        </div>
    }
}

fn preview(list: &Import, notation: Notation) -> Html {
    let describe = |count: String, name: &str, size, material: &str| {
        let words = [
            format!("{count} × {name}"),
            format!("{} {}", notation.size(size), notation.unit.name()),
            material.to_owned(),
        ];
        words.join(" · ").replace("×  ·", "×").trim_end_matches([' ', '·']).to_owned()
    };
    let parts =
        list.parts.iter().map(|part| describe(part.quantity.to_string(), &part.name, part.size, &part.material));
    let stock = list.stock.iter().map(|row| {
        describe(row.quantity.map_or("∞".to_owned(), |count| count.to_string()), &row.name, row.size, &row.material)
    });
    let rows = list.parts.len() + list.stock.len();
    let more = |all: usize, shown: usize| (all > shown).then(|| say(&message!("and-more", count = all - shown)));
    let listed = |title: Message, messages: &[Message]| {
        let texts = messages.iter().take(MOST_LINES).map(say).chain(more(messages.len(), MOST_LINES));
        (!messages.is_empty()).then(
            || html! { <><h3>{say(&title)}</h3><div class="scrolls" tabindex="0">{lines("missing", texts)}</div></> },
        )
    };
    html! {
        <>
            if rows > 0 {
                <h3>
                    {say(
                        &message!(
                            "import.understood",
                            count = rows,
                            pieces = list.parts.iter().map(|part| part.quantity).sum::<u64>(),
                        ),
                    )}
                </h3>
                {lines("understood", parts.chain(stock).take(PREVIEW_ROWS).chain(more(rows, PREVIEW_ROWS)))}
            }
            {listed(message!("import.skipped", count = list.skipped.len()), &list.skipped)}
            {listed(message!("import.notes"), &list.notes)}
        </>
    }
}

/// `named` has the list's name and unit.
fn accept(store: &Store, list: Import, named: JobSpec, target: Target) {
    let now = store.state.compiled.job.as_ref().map(|job| (***job).clone()).unwrap_or_default();
    let mut job = if target == Target::NewJob {
        JobSpec { name: named.name, unit: named.unit, stock: Vec::new(), ..empty_job(&now) }
    } else {
        JobSpec::default()
    };
    let (is_stock, kerf) = (list.parts.is_empty(), list.kerf);
    list.add_to(&mut job);
    let parts = if is_stock { &now.parts } else { &job.parts };
    job.stock = job.stock.iter().flat_map(|row| row.clone().for_materials_of(parts)).collect();
    if target == Target::NewJob {
        let sheet: Stock =
            if (now.unit == Unit::In) == (job.unit == Unit::In) { usual_sheet(&now) } else { usual_sheet(&job) };
        let assumed = job.stock.is_empty().then(|| {
            message!("import.stock-assumed", size = Notation { unit: job.unit, fractions: true }.size(sheet.size))
        });
        job.stock.extend(sheet.for_materials_of(&job.parts).into_iter().filter(|_| assumed.is_some()));
        store.send(Action::open(Record::new(&job, None), true));
        assumed.into_iter().for_each(|assumed| store.send(Action::news(assumed)));
    } else {
        let replaced = (target == Target::Replace).then_some(if is_stock { Table::Stock } else { Table::Parts });
        store.send(Action::Edit(Edit::Append(Box::new(job), replaced)));
        kerf.into_iter().for_each(|kerf| {
            store.send(Action::Edit(Edit::cell(Table::Settings, 0, 0, kerf.lossless(store.state.draft.unit))))
        });
        store.send(Action::Show(None));
    }
}
