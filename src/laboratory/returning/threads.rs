//! Follows each weight through the certificates that it has had.

use std::collections::HashMap;

use super::likeness::{self, Likeness};
use crate::archive::Listed;
use crate::archive::index::{Index, Piece};
use crate::error::Error;

/// One weight on one certificate.
pub(in crate::laboratory) struct Visit {
    /// The certificate's place among those that were followed.
    pub certificate: usize,
    pub piece: Piece,
}

/// The visits of one weight, the oldest first. It is never empty.
pub(in crate::laboratory) type Thread = Vec<Visit>;

#[derive(Default)]
struct Threads {
    all: Vec<Thread>,
    by_key: HashMap<i64, Vec<usize>>,
    by_certificate: HashMap<i64, Vec<usize>>,
}

/// The weights of valid certificates, or `only` those of one id.
pub(in crate::laboratory) fn follow(
    index: &Index,
    certificates: &[Listed],
    only: Option<&str>,
) -> Result<Vec<Thread>, Error> {
    let mut in_order: Vec<(usize, &Listed)> = certificates.iter().enumerate().collect();
    in_order.sort_by_key(|(_, listed)| (listed.summary.date, listed.sequence));
    let mut threads = Threads::default();
    for (certificate, listed) in in_order {
        let repeated = listed.summary.repeats.as_ref().map(|number| index.as_amended(number)).transpose()?.flatten();
        let repeated = repeated.and_then(|own| threads.by_certificate.get(&own.sequence).cloned()).unwrap_or_default();
        for piece in Piece::certified(&listed.summary) {
            if only.is_none_or(|id| id == piece.id) {
                threads.add(Visit { certificate, piece }, listed.sequence, &repeated);
            }
        }
    }
    Ok(threads.all)
}

impl Threads {
    /// `repeated` are the threads of the certificate that this one repeats.
    fn add(&mut self, visit: Visit, sequence: i64, repeated: &[usize]) {
        let piece = &visit.piece;
        let keys: Vec<i64> =
            if piece.is_numbered() { piece.keys_by_serial().collect() } else { vec![piece.key_by_name()] };
        let by_key = keys.iter().filter_map(|key| self.by_key.get(key)).flatten();
        let alike = by_key.chain(repeated).filter_map(|&thread| {
            let rank = self.rank(&visit, thread, repeated.contains(&thread))?;
            Some((rank, thread))
        });
        let thread = alike.max().map_or(self.all.len(), |(_, thread)| thread);
        if thread == self.all.len() {
            self.all.push(Vec::new());
        }
        self.all[thread].push(visit);
        self.by_certificate.entry(sequence).or_default().push(thread);
        for key in keys {
            let threads = self.by_key.entry(key).or_default();
            if !threads.contains(&thread) {
                threads.push(thread);
            }
        }
    }

    /// How well a visit continues a thread. Weights with no serial number have only their id to go by.
    fn rank(&self, visit: &Visit, thread: usize, is_repeated: bool) -> Option<impl Ord + use<>> {
        let last = self.all[thread].last().filter(|last| last.certificate != visit.certificate)?;
        let (likeness, then) = likeness::best(&visit.piece, std::slice::from_ref(&last.piece), is_repeated)?;
        (likeness.is_sure() || likeness == Likeness::Unnumbered).then_some((likeness, then.id == visit.piece.id))
    }
}
