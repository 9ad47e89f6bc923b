//! The built-in weighing designs.

/// Each row says that its `+` columns were weighed against its `-` columns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Design {
    pub name: &'static str,
    multiples: &'static str,
    rows: &'static str,
}

impl Design {
    pub fn all() -> impl Iterator<Item = Design> {
        include_str!("catalogue.txt").lines().skip(1).filter_map(|line| {
            let mut parts = line.split("; ");
            Some(Design { name: parts.next()?, multiples: parts.next()?, rows: parts.next()? })
        })
    }

    /// The nominal value of each column, in some unit.
    pub fn multiples(self) -> Vec<i64> {
        self.multiples.split(' ').filter_map(|multiple| multiple.parse().ok()).collect()
    }

    pub fn rows(self) -> Vec<Vec<i8>> {
        self.rows.split(' ').filter_map(parse_row).collect()
    }
}

/// A row such as `+ - - 0`.
pub(crate) fn parse_row(row: &str) -> Option<Vec<i8>> {
    let signs = row.chars().filter(|c| !c.is_whitespace()).map(|c| match c {
        '+' => Some(1),
        '-' | '−' => Some(-1),
        '0' | '.' => Some(0),
        _ => None,
    });
    signs.collect()
}
