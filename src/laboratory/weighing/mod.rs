//! Work at the bench: guided weighing, and recording the air. The terminal and the workbench both drive it.

mod air;
mod doubts;
mod outcome;
mod practice;
mod recorder;
mod rescue;
mod session;
mod sheet;
mod stations;
mod task;

pub(crate) use air::{air_now, has_station, sensors_in_use};
pub(crate) use recorder::Recorder;
pub(crate) use session::{Session, Step, Want};
pub(crate) use sheet::Sheet;
pub(crate) use stations::{Stations, believable};
