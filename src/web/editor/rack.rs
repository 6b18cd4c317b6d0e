//! The offcut rack: what is in it, and the offer to use it.

use crate::job::{JobSpec, Size};
use crate::message::message;
use crate::web::model::edit::Edit;
use crate::web::model::state::Action;
use crate::web::services::storage;
use crate::web::widgets::{Look, Store, button, say, t};
use yew::prelude::*;

const MOST_LISTED: usize = 200;

pub fn offer(store: &Store) -> Html {
    let state = &store.state;
    // A plan's own offcuts do not exist before it is cut.
    let is_source = state.current().is_some_and(|solved| state.rack.has_taken(&solved.job, &solved.plan));
    let stock = state.compiled.job.as_ref().filter(|_| !is_source).map(|job| state.rack.offer(job)).unwrap_or_default();
    let count: u64 = stock.iter().filter_map(|row| row.quantity).sum();
    let add = store.edit(move |_| Edit::Append(Box::new(JobSpec { stock: stock.clone(), ..JobSpec::default() }), None));
    html! {
        if count > 0 {
            <p class="offer">
                <span>{say(&message!("rack.offer", count = count))}</span>{button(Look::Plain, t("rack.use"), add)}
            </p>
        }
    }
}

pub fn contents(store: &Store) -> Html {
    let (rack, notation) = (&store.state.rack, store.state.notation());
    let entry = |(offcut, &count): (&(String, Size), &u64)| {
        let text = format!("{count} × {} {} {}", offcut.0, notation.size(offcut.1), notation.unit.name());
        let offcut = offcut.clone();
        let remove = store.on(move |_| {
            storage::change_rack(|rack| rack.remove(&offcut, count)).map_or_else(Action::problem, Action::Rack)
        });
        html! { <li><span>{text}</span>{button(Look::Tool("delete"), t("rack.remove"), remove)}</li> }
    };
    let more = rack.offcuts.len().saturating_sub(MOST_LISTED);
    html! {
        <ul class="entries">
            {for rack.offcuts.iter().take(MOST_LISTED).map(entry)}
            {(more > 0).then(|| html! { <li>{say(&message!("and-more", count = more))}</li> })}
        </ul>
    }
}
