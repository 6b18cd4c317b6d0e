//! The saw's settings, and the advanced ones.

use crate::job::{Family, FirstCut, Unit};
use crate::message::message;
use crate::web::model::cells::{Kind, Table};
use crate::web::model::edit::Edit;
use crate::web::model::preferences::Preferences;
use crate::web::model::state::Action;
use crate::web::widgets::{Store, checkbox, choice, labelled, lines, say, t, typed};
use yew::prelude::*;

const TRIMS: [&str; 4] = ["trim.top", "trim.bottom", "trim.left", "trim.right"];
const WAITS: [u32; 5] = [1, 5, 15, 60, 300];
const SETUP_SHEETS: [&str; 4] = ["0", "0.25", "1", "5"];

#[derive(PartialEq, Properties)]
struct FieldProps {
    store: Store,
    /// Its column in the settings' row, and how many columns it fills alike.
    name: &'static str,
    #[prop_or(1)]
    span: usize,
    label: &'static str,
}

fn column(name: &str) -> usize {
    Table::Settings.find(name).unwrap_or_default()
}

fn text<'a>(store: &'a Store, name: &str) -> &'a str {
    &store.state.draft.rows(Table::Settings)[0].cells[column(name)]
}

fn write(name: &str, span: usize, text: String) -> Edit {
    Edit::Write { table: Table::Settings, row: 0, column: column(name), block: vec![vec![text; span]] }
}

#[component]
fn Field(&FieldProps { ref store, name, span, label }: &FieldProps) -> Html {
    let (state, has_focus) = (&store.state, use_state(|| false));
    let value =
        state.draft.rows(Table::Settings)[0].values(Table::Settings, state.draft.unit)[column(name)].as_ref().ok();
    let shown = value.and_then(|value| value.shown(state.notation())).filter(|_| !*has_focus);
    let fault = state.compiled.cell_faults.get(&(Table::Settings, 0, column(name))).map(say);
    let is_length = Table::Settings.columns()[column(name)].kind == Kind::Length;
    let onfocus = {
        let (has_focus, text) = (has_focus.clone(), text(store, name).to_owned());
        Callback::from(move |event: FocusEvent| {
            super::cursor::show_as_typed(&event.target_unchecked_into(), &text);
            has_focus.set(true);
        })
    };
    html! {
        <label class="field">
            <span>{label}{is_length.then(|| format!(" ({})", state.draft.unit.name()))}</span>
            <input
                type="text"
                value={shown.unwrap_or_else(|| text(store, name).to_owned())}
                inputmode={(!is_length || state.draft.unit != Unit::In).then_some("decimal")}
                autocomplete="off"
                aria-invalid={fault.is_some().then_some("true")}
                oninput={typed(store.edit(move |text| write(name, span, text)))}
                onblur={move |_| has_focus.set(false)}
                {onfocus}
            />
            {fault.map(|fault| html! { <span class="fault" role="alert">{fault}</span> })}
        </label>
    }
}

fn field(store: &Store, name: &'static str) -> Html {
    html! { <Field store={store.clone()} {name} label={t(&format!("cell.{name}"))} /> }
}

#[component]
pub fn Settings(store: &Store) -> Html {
    let (state, draft, wants_sides) = (&store.state, &store.state.draft, use_state(|| false));
    let has_sides = *wants_sides || TRIMS.iter().any(|side| text(store, side) != text(store, TRIMS[0]));
    let choose_sides = store.run(move |store, each_side: bool| {
        wants_sides.set(each_side);
        if !each_side {
            store.send(Action::Edit(write(TRIMS[0], TRIMS.len(), text(store, TRIMS[0]).to_owned())));
        }
    });
    let units = [
        (Unit::Mm, false, "unit.mm"),
        (Unit::Cm, false, "unit.cm"),
        (Unit::In, true, "unit.fractions"),
        (Unit::In, false, "unit.decimals"),
    ];
    let choose_unit = store.run(|store, (unit, fractions): (Unit, bool)| {
        store.send(Action::Edit(Edit::Unit(unit)));
        if unit == Unit::In {
            store.send(Action::Prefer(Preferences { fractions, ..store.state.preferences.clone() }));
        }
    });
    let unit = (draft.unit, draft.unit == Unit::In && state.preferences.fractions);
    let setups = text(store, "setup_sheets").to_owned();
    let own_setups = (!SETUP_SHEETS.contains(&setups.as_str())).then_some(setups.as_str());
    let setup_choice = |sheets: &str| {
        (
            sheets.to_owned(),
            if sheets == "0" { t("setups.none").to_owned() } else { say(&message!("setups.worth", count = sheets)) },
        )
    };
    let wait = |seconds: u32| {
        if seconds < 60 {
            message!("wait.seconds", count = u64::from(seconds))
        } else {
            message!("wait.minutes", count = u64::from(seconds / 60))
        }
    };
    html! {
        <>
            <div class="fields">
                {choice(
                    t("editor.unit"),
                    units.map(|(unit, fractions, key)| ((unit, fractions), t(key).to_owned())),
                    &unit,
                    choose_unit,
                )}
                {field(store, "kerf")}
                if has_sides {
                    {for TRIMS.map(|side| field(store, side))}
                } else {
                    <Field store={store.clone()} name={TRIMS[0]} span={TRIMS.len()} label={t("cell.trim")} />
                }
                {field(store, "copies")}
                {choice(
                    t("editor.family"),
                    Family::ALL.into_iter().rev().map(
                        |family| (family, t(&format!("family.{}", family.name())).to_owned()),
                    ),
                    &draft.family,
                    store.edit(Edit::Family),
                )}
                {choice(
                    t("editor.first-cut"),
                    FirstCut::ALL.map(|cut| (cut, t(&format!("first-cut.{}", cut.name())).to_owned())),
                    &draft.first_cut,
                    store.edit(Edit::FirstCut),
                )}
                {choice(
                    t("cell.setup_sheets"),
                    SETUP_SHEETS.into_iter().chain(own_setups).map(setup_choice),
                    &setups,
                    store.edit(|sheets| write("setup_sheets", 1, sheets)),
                )}
                {choice(
                    t("editor.wait"),
                    WAITS.map(|seconds| (seconds, say(&wait(seconds)))),
                    &state.preferences.seconds,
                    store.prefer(|all, seconds| all.seconds = seconds),
                )}
                {field(store, "min_offcut.length")}
                {field(store, "min_offcut.width")}
            </div>
            {checkbox(t("editor.trim-sides"), has_sides, choose_sides)}
            {lines("faults", state.compiled.job_faults.iter().map(say))}
        </>
    }
}

pub fn advanced(store: &Store) -> Html {
    let preferences = &store.state.preferences;
    let paper =
        [65, 75, 85, 95].map(|alpha: u32| (Some(alpha), say(&message!("method.paper", alpha = format!("0.{alpha}")))));
    let methods = [(None, t("method.auto").to_owned())].into_iter().chain(paper);
    let oninput = typed(store.prefer(|all, seed: String| all.seed = seed.parse().unwrap_or_default()));
    html! {
        <div class="fields">
            {choice(
                t("editor.method"),
                methods,
                &preferences.paper_alpha,
                store.prefer(|all, alpha| all.paper_alpha = alpha),
            )}
            {labelled(t("editor.seed"), html! {
                <input type="text" inputmode="numeric" value={preferences.seed.to_string()} {oninput} />
            })}
        </div>
    }
}
