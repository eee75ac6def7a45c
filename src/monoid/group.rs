//! A permutation group as a chain of stabilizers, by Knuth's form of the Schreier–Sims method.

use std::collections::BTreeMap;

use dashu_int::UBig;

use crate::base::budget::{Limit, Meter, Stock};

/// The image of each point.
pub(crate) type Permutation = Vec<u32>;

/// First one, then the other.
pub(crate) fn product(first: &[u32], then: &[u32]) -> Permutation {
    first.iter().map(|&point| then[point as usize]).collect()
}

pub(crate) fn inverse(permutation: &[u32]) -> Permutation {
    let mut inverse = vec![0; permutation.len()];
    permutation.iter().zip(0..).for_each(|(&image, point)| inverse[image as usize] = point);
    inverse
}

/// The subgroup that fixes all points before some point.
#[derive(Clone, Default)]
struct Level {
    generators: Vec<Permutation>,
    /// For each other place that the point can go to, an element that takes it there, and its inverse.
    transversal: BTreeMap<u32, [Permutation; 2]>,
}

#[derive(Default)]
pub(crate) struct Group {
    levels: Vec<Level>,
    /// The points in all the permutations that are stored.
    pub(crate) cells: usize,
}

enum Task {
    /// Make this a generator of its level, unless it is in the group.
    Add,
    /// Put this in the transversal of its level, or else what is left of it in the next level.
    Place,
}

impl Group {
    pub(crate) fn order(&self) -> UBig {
        self.levels.iter().map(|level| UBig::from(1 + level.transversal.len())).product()
    }

    /// What is left of an element of a level once its point is put back, if that is known to be possible.
    fn stripped(&self, point: usize, element: &[u32]) -> Option<Permutation> {
        Some(product(element, &self.levels.get(point)?.transversal.get(&element[point])?[1]))
    }

    fn contains(&self, element: &[u32], meter: &mut Meter<'_>) -> Result<bool, Limit> {
        let mut rest = element.to_vec();
        for point in 0..element.len() {
            if rest[point] as usize != point {
                let Some(stripped) = self.stripped(point, &rest) else { return Ok(false) };
                rest = stripped;
                meter.tick(4 + element.len() / 4)?;
            }
        }
        Ok(true)
    }

    pub(crate) fn add(
        &mut self,
        generator: Permutation,
        meter: &mut Meter<'_>,
    ) -> Result<(), Limit> {
        let degree = generator.len();
        let mut tasks = vec![(Task::Add, 0, generator)];
        while let Some((task, point, element)) = tasks.pop() {
            meter.tick(8 + degree / 2)?;
            meter.hold(
                Stock::Cells,
                self.cells.saturating_add(tasks.len().saturating_mul(degree)),
            )?;
            match task {
                Task::Add if self.contains(&element, meter)? => {}
                Task::Add => {
                    self.levels.resize(self.levels.len().max(point + 1), Level::default());
                    let Level { generators, transversal } = &mut self.levels[point];
                    let products = transversal.values().map(|[known, _]| product(known, &element));
                    tasks.extend(
                        products.chain([element.clone()]).map(|each| (Task::Place, point, each)),
                    );
                    generators.push(element);
                    self.cells += degree;
                }
                Task::Place if element[point] as usize == point => {
                    tasks.push((Task::Add, point + 1, element))
                }
                Task::Place => match self.stripped(point, &element) {
                    Some(rest) => tasks.push((Task::Add, point + 1, rest)),
                    None => {
                        let Level { generators, transversal } = &mut self.levels[point];
                        tasks.extend(
                            generators
                                .iter()
                                .map(|known| (Task::Place, point, product(&element, known))),
                        );
                        transversal.insert(element[point], [element.clone(), inverse(&element)]);
                        self.cells += 2 * degree;
                    }
                },
            }
        }
        Ok(())
    }

    /// Permutes distinct marks on the points to the least order that the group allows.
    pub(crate) fn minimize(&self, marks: &mut Permutation) {
        for (point, level) in self.levels.iter().enumerate() {
            let best = level.transversal.iter().min_by_key(|&(&place, _)| marks[place as usize]);
            if let Some((_, [element, _])) =
                best.filter(|&(&place, _)| marks[place as usize] < marks[point])
            {
                *marks = product(element, marks);
            }
        }
    }
}
