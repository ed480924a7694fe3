//! The factors that every solution of some linear conditions keeps together.

/// The indices below `count`, in the classes of an equivalence.
pub fn equal_columns(count: usize, are_equal: &dyn Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for index in 0..count {
        match classes.iter_mut().find(|class| are_equal(class[0], index)) {
            Some(class) => class.push(index),
            None => classes.push(vec![index]),
        }
    }
    classes
}
