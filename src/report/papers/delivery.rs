//! The list of what goes back to one customer.

use serde::Serialize;

use super::{Certified, Stationery};
use crate::error::Error;

#[derive(Serialize)]
pub(crate) struct Delivery {
    pub customer: String,
    pub address: Option<String>,
    pub contact: Option<String>,
    pub certificates: Vec<Certified>,
    /// How many items have a result, and how many have none.
    pub calibrated: usize,
    pub not_calibrated: usize,
}

impl Delivery {
    pub fn pdf(&self, stationery: &Stationery) -> Result<Vec<u8>, Error> {
        let mut must_show = vec![("the customer (customer)".to_owned(), self.customer.clone())];
        for Certified { number, pieces, dropped_weights, .. } in &self.certificates {
            must_show.push((format!("the number {number} (number)"), number.clone()));
            for piece in pieces {
                must_show.push((format!("the item {} (pieces)", piece.id), piece.id.clone()));
            }
            for dropped in dropped_weights {
                let what = format!("why {} was not calibrated (dropped_weights)", dropped.id);
                must_show.push((what, dropped.reason.clone()));
            }
        }
        stationery.print(self, &stationery.printing("Delivery list", must_show))
    }
}
