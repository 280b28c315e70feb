//! Bodies that are one thing: the same shape in the same place, a leaf within its frame, or a beam
//! within its uncut self.

use rayon::prelude::*;

use super::placed::Frame;
use super::{Member, Scene, Together};
use crate::measure::Index;
use crate::measure::vector::{Bounds, vector};

/// The share of a piece's width and height that lies within its whole.
const WITHIN: f64 = 0.8;
/// Two doors of one doorway stand farther apart than a leaf does from its frame.
const REBATE: f64 = 0.02;

/// The pairs of keys whose bodies coincide.
pub(crate) fn twins(members: &[Member], together: Together) -> Vec<(u32, u32)> {
    let centre = |member: &Member| member.body.centre();
    let is_placed = |(_, member): &(usize, &Member)| centre(member).iter().all(|it| it.is_finite());
    let entries = members.iter().enumerate().filter(is_placed);
    let index = Index::new(entries.map(|(at, it)| (at, Bounds::of([it.body.print.centre]))));
    let of_member = |(position, member): (usize, &Member)| {
        let (print, mut pairs) = (&member.body.print, Vec::new());
        let reach = vector(1.0, 1.0, 1.0) * print.reach;
        index.visit(&Bounds::of([print.centre - reach, print.centre + reach]), |at| {
            let other = &members[at];
            if at != position
                && together(member.site, other.site)
                && print.matches(&other.body.print)
            {
                pairs.push((member.key, other.key));
            }
        });
        pairs
    };
    members.par_iter().enumerate().filter(is_placed).flat_map_iter(of_member).collect()
}

impl Scene<'_> {
    /// Each door or window that stands within a larger one of its kind, with the largest such. Of
    /// two of one size, `rank` puts the whole first.
    pub fn pieces<R: Ord>(&self, rank: impl Fn(u32) -> R + Sync) -> Vec<(u32, u32)> {
        let order = |position: usize| {
            let sizes = self.body(position).frame.map_or([0.0; 3], |frame| frame.sizes);
            (-(sizes[1] * sizes[2] * 1e4).round() as i64, rank(self.key(position)))
        };
        let whole_of = |piece: usize| {
            let (body, frame) = (self.body(piece), self.body(piece).frame?);
            let holds = |whole: &usize| {
                let other = self.body(*whole);
                other.role == body.role && other.frame.is_some_and(|it| it.holds(&frame))
            };
            let whole = self
                .near(piece, REBATE, 0.0)
                .into_iter()
                .filter(holds)
                .min_by_key(|it| order(*it))?;
            (order(whole) < order(piece)).then(|| (self.key(piece), self.key(whole)))
        };
        (0..self.members.len()).into_par_iter().filter_map(whole_of).collect()
    }

    /// Each bar that lies within a longer one of its section, with the longest such.
    pub fn cut_bars(&self, is_bar: impl Fn(u32) -> bool + Sync) -> Vec<(u32, u32)> {
        let bar = |at: usize| is_bar(self.key(at)).then(|| self.body(at).print.bar()).flatten();
        let whole_of = |piece: usize| {
            let own = bar(piece)?;
            let near = self.near(piece, 0.0, 0.0).into_iter();
            let holders = near.filter_map(|at| Some((bar(at).filter(|it| it.holds(&own))?, at)));
            let (whole, at) = holders.max_by(|a, b| a.0.length.total_cmp(&b.0.length))?;
            (whole.length > own.length + 1e-4).then(|| (self.key(piece), self.key(at)))
        };
        (0..self.members.len()).into_par_iter().filter_map(whole_of).collect()
    }
}

impl Frame {
    fn holds(&self, piece: &Self) -> bool {
        let common = |at: usize| {
            let (axis, half) = (self.axes[at], self.sizes[at] / 2.0);
            let (middle, reach) = ((piece.centre - self.centre).dot(axis), piece.reach(axis));
            ((middle + reach).min(half) - (middle - reach).max(-half), 2.0 * reach)
        };
        common(0).0 > -REBATE
            && [1, 2].map(common).iter().all(|(shared, size)| *shared >= WITHIN * size)
    }
}
