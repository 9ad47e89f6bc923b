//! Rows that another thread has split already, which a long log needs.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use super::{Row, Rows};
use crate::error::Fault;

const ROWS_IN_A_BATCH: usize = 2048;
const BATCHES: usize = 6;

pub(super) struct Ahead {
    /// A batch that is not full is the last.
    filled: Receiver<Result<Vec<Row>, Fault>>,
    /// Batches go back, so that their memory serves again.
    spent: SyncSender<Vec<Row>>,
    batch: Option<Vec<Row>>,
    taken: usize,
}

impl Ahead {
    pub fn of(mut rows: Box<dyn Rows>) -> Ahead {
        let ((fill, filled), (spent, empty)) = (sync_channel(BATCHES), sync_channel::<Vec<Row>>(2 * BATCHES));
        let next_batch = move || {
            let mut batch = empty.try_recv().unwrap_or_else(|_| vec![Row::default(); ROWS_IN_A_BATCH]);
            for index in 0..batch.len() {
                if !rows.next(&mut batch[index])? {
                    batch.truncate(index);
                    break;
                }
            }
            Ok(batch)
        };
        // It ends once no one takes its batches. If it cannot start, `next` says so.
        let _ = std::thread::Builder::new()
            .spawn(move || std::iter::repeat_with(next_batch).try_for_each(|batch| fill.send(batch).ok()));
        Ahead { filled, spent, batch: None, taken: 0 }
    }
}

impl Rows for Ahead {
    fn next(&mut self, row: &mut Row) -> Result<bool, Fault> {
        if self.batch.is_none() || self.taken == ROWS_IN_A_BATCH {
            let batch = self.filled.recv().map_err(|_| {
                Fault::new("the file cannot be read to its end", "close other programs, and try again")
            })??;
            self.batch.replace(batch).into_iter().for_each(|spent| _ = self.spent.try_send(spent));
            self.taken = 0;
        }
        let Some(next) = self.batch.as_mut().and_then(|batch| batch.get_mut(self.taken)) else { return Ok(false) };
        std::mem::swap(row, next);
        self.taken += 1;
        Ok(true)
    }
}
