//! Which member of a set each row of its certificate is.

use chrono::NaiveDate;

use crate::error::Misread;
use crate::input::lab::Listing;
use crate::input::pasted::Certified;
use crate::mass::Given;
use crate::quantity::to_f64;

pub(super) struct Change {
    pub mg: f64,
    pub e_n: f64,
}

/// Since the member's last calibration before `date`.
pub(super) fn change(row: &Certified, member: &Listing, date: NaiveDate) -> Option<Change> {
    let last = member.calibrations.iter().rfind(|own| own.trace.date < Some(date))?.value?;
    let Given::Conventional(error) = last.value else { return None };
    let mg = to_f64(row.error.base()) - error.mg;
    Some(Change { mg, e_n: mg.abs() / (2.0 * row.expanded.u().hypot(last.u())) })
}

/// For each row its member, or `None` for a weight that is new.
pub(super) fn members<'m>(
    rows: &[Certified],
    members: &[&'m Listing],
    date: NaiveDate,
    warnings: &mut Vec<String>,
) -> Result<Vec<Option<&'m Listing>>, (usize, Misread)> {
    let is_like = |row: &Certified, member: &Listing| member.nominal.is_some_and(|own| own.mg == row.nominal.mg);
    let by_name = |row: &Certified| {
        let twins = rows.iter().filter(|other| other.nominal.mg == row.nominal.mg && other.marking == row.marking);
        let is_named = |member: &&Listing| match &row.id {
            Some(id) => *id == member.id,
            None => member.marking.as_deref().unwrap_or_default() == row.marking,
        };
        let named: Vec<&Listing> =
            members.iter().copied().filter(|member| is_like(row, member)).filter(is_named).collect();
        named.first().copied().filter(|_| named.len() == 1 && (row.id.is_some() || twins.count() == 1))
    };
    let mut found: Vec<Option<&Listing>> = rows.iter().map(by_name).collect();
    let mut by_order = Vec::new();
    for (place, row) in rows.iter().enumerate() {
        let is_free =
            |member: &&Listing| is_like(row, member) && found.iter().flatten().all(|taken| taken.id != member.id);
        let mut free: Vec<&Listing> = members.iter().copied().filter(is_free).collect();
        if found[place].is_some() || free.is_empty() {
            continue;
        }
        let mut open: Vec<usize> =
            (0..rows.len()).filter(|&at| found[at].is_none() && rows[at].nominal.mg == row.nominal.mg).collect();
        open.sort_by_key(|&at| !rows[at].marking.is_empty());
        free.sort_by_key(|member| (member.id.len(), &member.id));
        let ids = free.iter().map(|member| member.id.as_str()).collect::<Vec<_>>().join(", ");
        if open.len() != free.len() || open.iter().any(|&at| rows[at].id.is_some()) {
            let cause = format!("it is not clear which weight of the set this {} is", row.nominal);
            return Err((row.line, Misread::new(cause, format!("name it in a column `id`: the set has {ids}"))));
        }
        warnings.push(format!(
            "No marking matches for {}, so its rows are taken in their order as {ids}. Check that.",
            row.nominal
        ));
        open.iter().zip(free).for_each(|(&at, member)| found[at] = Some(member));
        by_order.extend(open);
    }
    let fits = |row: usize, member| change(&rows[row], member, date).map(|change| change.e_n <= 1.0);
    for (a, b) in (0..rows.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let Some((one, other)) = found[a].zip(found[b]).filter(|_| rows[a].nominal.mg == rows[b].nominal.mg) else {
            continue;
        };
        let has_moved = fits(a, one) == Some(false) || fits(b, other) == Some(false);
        if has_moved && fits(a, other) == Some(true) && fits(b, one) == Some(true) {
            let cause = format!("{} and {} seem to be swapped: each has the other's last value", one.id, other.id);
            if by_order.contains(&a) || by_order.contains(&b) {
                return Err((
                    rows[a].line,
                    Misread::new(cause, "put the rows in the other order, or name each in a column `id`"),
                ));
            }
            warnings.push(format!("{cause}."));
        }
    }
    Ok(found)
}

/// For a new member: the set's id, the nominal value and the marking. A twin with no marking gets a star, or a number.
pub(super) fn new_id(set: &str, row: &Certified, is_taken: impl Fn(&str) -> bool) -> String {
    let gap = if row.marking.starts_with(char::is_alphanumeric) { "-" } else { "" };
    let plain = format!("{set}-{}{gap}{}", row.nominal.to_string().replace(' ', ""), row.marking.replace('+', "*"));
    let mut ids =
        [plain.clone(), format!("{plain}*")].into_iter().chain((3..).map(|number| format!("{plain}-{number}")));
    row.id.clone().or_else(|| ids.find(|id| !is_taken(id))).unwrap_or(plain)
}
