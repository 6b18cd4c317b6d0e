//! A label for each part, in the order of the sheets.

use crate::formats::display::{Notation, banding, part_name, sheet_numbers};
use crate::formats::drawing::escape;
use crate::message::{Language, Message, message};
use crate::web::model::state::Solved;

/// A plan with more parts gets one label for each stack: a part of a pattern, over all its sheets.
pub const MOST_LABELS: u64 = 3_000;

/// Each sheet's class in `print.css`, what it is sold as, and its number of labels.
pub const LABEL_SHEETS: [(&str, &str, usize); 5] = [
    ("a4-21", "A4 · 3 × 7 · 63.5 × 38.1 mm (Avery L7160)", 21),
    ("a4-24", "A4 · 3 × 8 · 70 × 37 mm (Avery 3474)", 24),
    ("a4-14", "A4 · 2 × 7 · 99.1 × 38.1 mm (Avery L7163)", 14),
    ("letter-30", "Letter · 3 × 10 · 2⅝ × 1 in (Avery 5160)", 30),
    ("letter-10", "Letter · 2 × 5 · 4 × 2 in (Avery 5163)", 10),
];

pub fn labels(solved: &Solved, label_sheet: usize, notation: Notation, language: Language) -> String {
    let Solved { job, plan, totals } = solved;
    let label = |part: usize, sheets: &Message, count: u64| {
        let stack = if count > 1 { format!("{count} × ") } else { String::new() };
        let lines = [
            ("name", stack + &part_name(job, part).in_language(language)),
            ("size", format!("{} {}", notation.size(job.saw_size(part)), notation.unit.name())),
            (
                "origin",
                [&sheets.in_language(language), job.parts[part].material.trim()]
                    .join(" · ")
                    .trim_end_matches([' ', '·'])
                    .to_owned(),
            ),
            ("bands", banding(job, part, language)),
        ];
        format!(
            "<div class=\"label\">{}</div>",
            lines.map(|(class, text)| format!("<p class=\"{class}\">{}</p>", escape(&text))).concat()
        )
    };
    let (mut labels, mut sheet) = (Vec::new(), 0_u64);
    for (pattern, sheets) in plan.patterns.iter().zip(sheet_numbers(plan)) {
        let counts = pattern.part_counts(job);
        if totals.parts > MOST_LABELS {
            labels.extend(counts.iter().map(|&(part, count)| label(part, &sheets, count * pattern.count)));
            continue;
        }
        for _ in 0..pattern.count {
            sheet += 1;
            let number = message!("plan.sheet-number", number = sheet);
            labels.extend(
                counts.iter().flat_map(|&(part, count)| std::iter::repeat_n(label(part, &number, 1), count as usize)),
            );
        }
    }
    let (class, _, on_a_page) = LABEL_SHEETS[label_sheet];
    labels
        .chunks(on_a_page)
        .map(|page| format!("<section class=\"labels {class}\">{}</section>", page.concat()))
        .collect()
}
