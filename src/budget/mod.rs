//! The one budget that every costly construction draws on.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

type Observer = dyn Fn(&'static str, u64) + Send + Sync;

/// Limits on memory, search effort and time.
///
/// A construction that passes a limit stops and returns a [`Limit`]. The size limits apply to each
/// construction by itself, so one budget serves any number of calls.
///
/// ```
/// use altre::{Budget, Error, Reader, Resource};
///
/// let budget = Budget::new().max_states(1000);
/// let result = Reader::new().read_expression("(a|b)*a(a|b){40}", &budget);
/// assert!(matches!(result, Err(Error::Limit(limit)) if limit.resource() == Resource::States));
/// ```
#[derive(Clone, Default)]
pub struct Budget {
    max_states: Option<u64>,
    max_classes: Option<u64>,
    max_steps: Option<u64>,
    timeout: Option<(Instant, Duration)>,
    observer: Option<Arc<Observer>>,
    /// The steps left to each search under way, shared by all the constructions it starts.
    allowances: Vec<Arc<AtomicU64>>,
}

impl Budget {
    const DEFAULT_STATES: u64 = 4_000_000;
    const DEFAULT_CLASSES: u64 = 25_000_000;
    const DEFAULT_STEPS: u64 = 400_000_000;

    /// The default limits: 4 million states, 25 million classes, 400 million steps and no timeout.
    pub fn new() -> Self {
        Self::default()
    }

    /// Bounds the states of each automaton. Moves, pairs of states and input are bounded in
    /// proportion.
    #[must_use]
    pub fn max_states(mut self, states: u64) -> Self {
        self.max_states = Some(states);
        self
    }

    /// Bounds the classes of a syntactic monoid.
    #[must_use]
    pub fn max_classes(mut self, classes: u64) -> Self {
        self.max_classes = Some(classes);
        self
    }

    /// Bounds the effort of each search for factors. A step takes some nanoseconds.
    #[must_use]
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.max_steps = Some(steps);
        self
    }

    /// Stops all work once `duration` has passed from now.
    #[must_use]
    pub fn timeout(mut self, duration: Duration) -> Self {
        self.timeout = Some((Instant::now(), duration));
        self
    }

    /// Calls `observer` often during long work, with the task at hand and the steps it has taken.
    #[must_use]
    pub fn on_progress(
        mut self,
        observer: impl Fn(&'static str, u64) + Send + Sync + 'static,
    ) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    fn states(&self) -> u64 {
        self.max_states.unwrap_or(Self::DEFAULT_STATES)
    }

    fn classes(&self) -> u64 {
        self.max_classes.unwrap_or(Self::DEFAULT_CLASSES)
    }

    pub(crate) fn steps(&self) -> u64 {
        self.max_steps.unwrap_or(Self::DEFAULT_STEPS)
    }

    /// This budget with no more than `states` states, for an attempt that has a fallback.
    pub(crate) fn capped(&self, states: usize) -> Self {
        self.clone().max_states(self.states().min(states as u64))
    }

    /// This budget for a search, whose constructions may take `steps` steps between them. They
    /// count against any search that this one is part of, too.
    pub(crate) fn allowing(&self, steps: u64) -> Self {
        let mut budget = self.clone();
        budget.allowances.push(Arc::new(AtomicU64::new(steps)));
        budget
    }

    /// The most items of a kind that one construction may hold.
    pub(crate) fn room(&self, stock: Stock) -> usize {
        // Memory follows the size of the input, or stays small, long before these floors.
        let states = self.states().max(1 << 12);
        let room = match stock {
            Stock::States => self.states(),
            Stock::ListStates => self.max_states.unwrap_or(8 * Self::DEFAULT_STATES),
            Stock::Moves | Stock::Pairs => states.saturating_mul(8),
            Stock::Cells => states.saturating_mul(32),
            Stock::Bytes => states.max(Self::DEFAULT_STATES).saturating_mul(64),
            Stock::Classes => self.classes(),
            Stock::ClassCells => self.classes().max(1 << 12).saturating_mul(6),
        };
        // Ids are 32 bits wide, and one step may overshoot the room before it is checked.
        room.min(u64::from(u32::MAX / 2)) as usize
    }

    /// Starts counting the work of one construction. `task` reads on from "while".
    pub(crate) fn meter(&self, task: &'static str) -> Meter<'_> {
        Meter { budget: self, task, done: 0, charged: 0, next_check: 0 }
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("max_states", &self.states())
            .field("max_classes", &self.classes())
            .field("max_steps", &self.steps())
            .field("timeout", &self.timeout.map(|(_, duration)| duration))
            .finish_non_exhaustive()
    }
}

/// The things a construction stores.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stock {
    States,
    /// States built from a word list: they cannot outnumber its letters, so more are admitted.
    ListStates,
    Moves,
    Pairs,
    /// 32-bit entries of subsets and tables.
    Cells,
    Bytes,
    Classes,
    ClassCells,
}

/// The running count of one construction.
pub(crate) struct Meter<'b> {
    budget: &'b Budget,
    task: &'static str,
    done: u64,
    charged: u64,
    next_check: u64,
}

impl Meter<'_> {
    /// Counts `steps` units of work.
    #[inline]
    pub(crate) fn tick(&mut self, steps: usize) -> Result<(), Limit> {
        self.done = self.done.saturating_add(steps as u64);
        if self.done >= self.next_check { self.check() } else { Ok(()) }
    }

    /// Fails unless `count` items of this kind fit the budget.
    #[inline]
    pub(crate) fn hold(&self, stock: Stock, count: usize) -> Result<(), Limit> {
        if count <= self.budget.room(stock) {
            return Ok(());
        }
        Err(match stock {
            Stock::Classes | Stock::ClassCells => self.spent(Resource::Classes),
            _ => self.spent(Resource::States),
        })
    }

    #[cold]
    fn check(&mut self) -> Result<(), Limit> {
        self.next_check = self.done.saturating_add(1 << 14);
        let budget = self.budget;
        if let Some(observer) = &budget.observer {
            observer(self.task, self.done);
        }
        if budget.timeout.is_some_and(|(start, duration)| start.elapsed() >= duration) {
            return Err(self.spent(Resource::Time));
        }
        if !self.charge() {
            return Err(self.spent(Resource::Steps));
        }
        let size = budget.states().max(budget.max_classes.unwrap_or(0) / 6).max(1 << 12);
        if budget.allowances.is_empty() && self.done > size.saturating_mul(256) {
            return Err(self.spent(Resource::States));
        }
        Ok(())
    }

    /// Takes the steps done since the last call from the allowances. False once one is spent.
    fn charge(&mut self) -> bool {
        let steps = self.done - std::mem::replace(&mut self.charged, self.done);
        self.budget.allowances.iter().fold(true, |has_more, allowance| {
            let left = allowance.load(Ordering::Relaxed).saturating_sub(steps);
            allowance.store(left, Ordering::Relaxed);
            has_more && left > 0
        })
    }

    pub(crate) fn spent(&self, resource: Resource) -> Limit {
        let value = match resource {
            Resource::States => self.budget.states(),
            Resource::Classes => self.budget.classes(),
            Resource::Steps => self.budget.steps(),
            Resource::Time => self.budget.timeout.map_or(0, |(_, time)| time.as_millis() as u64),
        };
        Limit { resource, value, task: self.task }
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        self.charge();
    }
}

/// A part of the [`Budget`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Resource {
    /// Set by [`Budget::max_states`].
    States,
    /// Set by [`Budget::max_classes`].
    Classes,
    /// Set by [`Budget::max_steps`].
    Steps,
    /// Set by [`Budget::timeout`].
    Time,
}

/// The budget ran out before the answer was known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limit {
    resource: Resource,
    value: u64,
    task: &'static str,
}

impl Limit {
    /// What ran out.
    pub fn resource(&self) -> Resource {
        self.resource
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { value, task, .. } = self;
        match self.resource {
            Resource::States => write!(f, "the budget for {value} states"),
            Resource::Classes => write!(f, "the budget for {value} classes"),
            Resource::Steps => write!(f, "the budget of {value} steps"),
            Resource::Time => write!(f, "the time limit of {} s", *value as f64 / 1000.0),
        }?;
        write!(f, " ran out while {task}")
    }
}

impl std::error::Error for Limit {}

/// Turns a spent budget into `None`, for an attempt that has a fallback. Time never comes back.
pub(crate) fn attempt<T>(result: Result<T, Limit>) -> Result<Option<T>, Limit> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(limit) if limit.resource == Resource::Time => Err(limit),
        Err(_) => Ok(None),
    }
}
