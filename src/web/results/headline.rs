//! What to buy, what it costs, how good the plan is, and what is missing from it.

use crate::formats::display::{percent, stock_name, verdict};
use crate::job::{JobSpec, Stock};
use crate::message::{Message, message};
use crate::plan::Purchase;
use crate::sorting::Ordered;
use crate::web::model::edit::Edit;
use crate::web::model::examples::usual_sheet;
use crate::web::model::state::{Action, Dialog, Phase, Solved};
use crate::web::services::storage;
use crate::web::widgets::{Look, Store, button, icon, lines, say, t};
use yew::prelude::*;

const MOST_LINES: usize = 12;

/// The first few, and how many more there are.
fn some_of(all: impl ExactSizeIterator<Item = Message>) -> impl Iterator<Item = String> {
    let more = all.len().saturating_sub(MOST_LINES);
    all.take(MOST_LINES).chain((more > 0).then(|| message!("and-more", count = more))).map(|message| say(&message))
}

pub fn status(store: &Store) -> Html {
    let (state, current) = (&store.state, store.state.current());
    let is_solving = state.phase == Phase::Solving;
    let is_optimal = current.is_some_and(|solved| solved.plan.is_optimal(&solved.job));
    let (key, action) = match state.phase {
        _ if state.compiled.job.is_none() => ("status.blocked", None),
        Phase::Solving => ("status.solving", Some(("status.stop", store.on(|_| Action::Stop)))),
        Phase::Proving if !is_optimal => ("status.proving", None),
        _ if current.is_none() => ("status.no-plan", Some(("status.again", store.on(|_| Action::SearchMore)))),
        _ => ("status.done", (!is_optimal).then(|| ("status.more", store.on(|_| Action::SearchMore)))),
    };
    let judgement =
        current.and_then(|solved| verdict(&solved.job, &solved.plan)).filter(|_| key == "status.done" || is_optimal);
    html! {
        <div
            class={classes!("status", (is_optimal && judgement.is_some()).then_some("proven"))}
            data-testid="status"
            data-state={if is_solving || state.is_reading { "solving" } else { "done" }}
        >
            {(is_optimal && judgement.is_some()).then(|| icon("check"))}
            <p role="status">{judgement.map_or_else(|| t(key).to_owned(), |judgement| say(&judgement))}</p>
            {is_solving.then(|| html! { <TimeBar key={state.ticket} seconds={state.search_seconds()} /> })}
            {action.map(|(label, onclick)| button(Look::Plain, t(label), onclick))}
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct TimeBarProps {
    seconds: u32,
}

#[component]
fn TimeBar(props: &TimeBarProps) -> Html {
    let (start, redraw) = (use_memo((), |()| js_sys::Date::now()), use_force_update());
    use_effect_with((), move |()| {
        let ticker = gloo::timers::callback::Interval::new(200, move || redraw.force_update());
        move || drop(ticker)
    });
    html! {
        <progress
            aria-label={t("status.solving")}
            max={props.seconds.to_string()}
            value={((js_sys::Date::now() - *start) / 1000.0).to_string()}
        />
    }
}

pub fn figures(solved: &Solved) -> Html {
    let Solved { plan, totals, .. } = solved;
    let figure = |id: &'static str, label: String, value: String| {
        html! {
            <div><dt>{label}</dt><dd data-testid={id}>{value}</dd></div>
        }
    };
    let has_bound = !plan.proofs.is_empty() && !plan.ran_out_of_stock();
    html! {
        <dl class="figures">
            {figure("sheets", say(&message!("plan.sheets", count = plan.sheets())), plan.sheets().to_string())}
            {totals.price.map(|price| figure("cost", t("plan.cost").to_owned(), format!("{price:.2}")))}
            {figure("yield", t("plan.yield").to_owned(), percent(totals.yield_share))}
            {figure(
                "bound",
                t("plan.bound").to_owned(),
                if has_bound { plan.lower_bound().to_string() } else { "–".to_owned() },
            )}
        </dl>
    }
}

pub fn details(store: &Store, solved: &Solved) -> Html {
    let (Solved { job, plan, totals }, notation) = (solved, store.state.notation());
    let purchase = |used: &Purchase| {
        html! {
            <li>
                <b>{say(&message!("plan.sheet-count", count = used.sheets))}</b>
                <span>
                    {stock_name(job, used.stock, notation)}
                    {job.stock[used.stock].offcut.then(|| html! { <span class="badge">{t("cell.offcut")}</span> })}
                </span>
                {used.price.map(|price| html! { <span class="quiet">{format!("{price:.2}")}</span> })}
            </li>
        }
    };
    let mut used: Vec<&Purchase> = totals.purchases.iter().collect();
    used.order_by_key(|used| job.stock[used.stock].offcut);
    let more = used.len().saturating_sub(2 * MOST_LINES);
    let cuts = message!(
        "plan.totals",
        parts = totals.parts,
        patterns = plan.patterns.len(),
        cuts = totals.cuts,
        length = notation.run(totals.cut_length)
    );
    let bands = totals.banding.iter().map(|band| {
        message!("plan.band-total", name = &band.band, count = band.edges, length = notation.run(band.length))
    });
    html! {
        <>
            if !used.is_empty() {
                <h2>{t("plan.buy")}</h2>
                <ul class="purchases">
                    {for used.into_iter().take(2 * MOST_LINES).map(purchase)}
                    {(more > 0).then(|| html! { <li>{say(&message!("and-more", count = more))}</li> })}
                </ul>
                {lines("totals", [say(&cuts)].into_iter().chain(some_of(bands)))}
            }
            {missing(store, solved)}
        </>
    }
}

fn missing(store: &Store, Solved { job, plan, .. }: &Solved) -> Html {
    let (notation, left_out) = (store.state.notation(), store.state.compiled.rows_left_out());
    let rows = (left_out > 0).then(|| say(&message!("plan.rows-left-out", count = left_out)));
    let parts = some_of(plan.unplaced.iter().map(|left| left.describe(job, notation)));
    let sheets = some_of(plan.shortfall.iter().map(|more| more.describe(job, notation)));
    let lacking = job
        .materials_without_stock()
        .into_iter()
        .map(|material| Stock { material: material.to_owned(), ..usual_sheet(job) });
    let stock: Vec<Stock> = lacking.collect();
    let label = stock.first().map(|sheet| say(&message!("plan.add-stock", size = notation.size(sheet.size))));
    let add = store.edit(move |_| Edit::Append(Box::new(JobSpec { stock: stock.clone(), ..JobSpec::default() }), None));
    let is_priced = |row: &&Stock| row.cost.is_some();
    let mixes_prices = job.used_materials().into_iter().take(MOST_LINES).any(|material| {
        let mut rows = job.stock.iter().filter(|row| row.enabled && !row.offcut && row.material == material);
        rows.clone().any(|row| is_priced(&row)) && !rows.all(|row| is_priced(&row))
    });
    html! {
        <>
            {lines(
                "missing",
                rows.into_iter().chain(parts).chain(sheets).chain(
                    mixes_prices.then(|| t("plan.mixed-prices").to_owned()),
                ),
            )}
            {label.map(|label| button(Look::Plain, label, add))}
        </>
    }
}

pub fn actions(store: &Store) -> Html {
    let current = store.state.current().filter(|solved| !solved.plan.patterns.is_empty()).cloned();
    let show = |dialog: Dialog| current.as_ref().map(|_| store.on(move |_| Action::Show(Some(dialog.clone()))));
    let rack = current
        .clone()
        .filter(|solved| {
            !solved.totals.offcuts.is_empty()
                || solved.totals.purchases.iter().any(|used| solved.job.stock[used.stock].offcut)
        })
        .map(|solved| {
            let count: u64 = solved.totals.offcuts.iter().map(|(.., count)| count).sum();
            if store.state.rack.has_taken(&solved.job, &solved.plan) {
                return button(Look::Icon("check"), t("rack.kept"), None);
            }
            let label = if count == 0 { message!("rack.update") } else { message!("rack.keep", count = count) };
            let keep = store.run(move |store, _| {
                store.send(Action::Stop);
                store.send(
                    storage::change_rack(|rack| rack.take(&solved.job, &solved.plan))
                        .map_or_else(Action::problem, Action::Rack),
                );
            });
            button(Look::Icon("plus"), say(&label), keep)
        });
    html! {
        <div class="tools">
            {button(Look::Icon("saw"), t("saw.title"), show(Dialog::Saw))}
            {button(Look::Icon("print"), t("export.title"), show(Dialog::Export))}
            {rack}
        </div>
    }
}
