//! Statistics of a sample.

/// The arithmetic mean. It is taken about the first value, so equal values give exactly that value.
pub(crate) fn mean(values: &[f64]) -> f64 {
    let origin = values.first().copied().unwrap_or(f64::NAN);
    origin + values.iter().map(|value| value - origin).sum::<f64>() / values.len() as f64
}

/// The experimental standard deviation, which needs two values.
pub(crate) fn standard_deviation(values: &[f64]) -> Option<f64> {
    let mean = mean(values);
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (values.len() > 1).then(|| (squares / (values.len() - 1) as f64).sqrt())
}

/// The least and the greatest value.
pub(crate) fn extremes(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    values.into_iter().map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// The slope of the least-squares line through points (x, y), which needs two different x.
pub(crate) fn slope(points: &[(f64, f64)]) -> Option<f64> {
    let (xs, ys): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
    let (x0, y0) = (mean(&xs), mean(&ys));
    let squares: f64 = xs.iter().map(|x| (x - x0).powi(2)).sum();
    (squares > 0.0).then(|| points.iter().map(|(x, y)| (x - x0) * (y - y0)).sum::<f64>() / squares)
}
