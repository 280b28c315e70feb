//! The one traversal of a query's tree. Each further visitor type would compile all of the
//! parser's traversal code again, which is slow.

use std::ops::ControlFlow;

use sqlparser::ast::{Expr, Query, Select, TableFactor, VisitMut, VisitorMut};

pub(super) enum Node<'a> {
    Query(&'a mut Query),
    Select(&'a mut Select),
    Table(&'a mut TableFactor),
    Expr(&'a mut Expr),
}

struct Walker<'a>(&'a mut dyn FnMut(Node) -> ControlFlow<()>);

impl VisitorMut for Walker<'_> {
    type Break = ();

    fn pre_visit_query(&mut self, query: &mut Query) -> ControlFlow<()> {
        self.0(Node::Query(query))
    }

    fn pre_visit_select(&mut self, select: &mut Select) -> ControlFlow<()> {
        self.0(Node::Select(select))
    }

    fn pre_visit_table_factor(&mut self, table: &mut TableFactor) -> ControlFlow<()> {
        self.0(Node::Table(table))
    }

    fn pre_visit_expr(&mut self, expr: &mut Expr) -> ControlFlow<()> {
        self.0(Node::Expr(expr))
    }
}

/// Visits the nodes, each before its children, until `find` gives something.
pub(super) fn find<T>(
    tree: &mut impl VisitMut,
    mut find: impl FnMut(Node) -> Option<T>,
) -> Option<T> {
    let mut found = None;
    let _ = tree.visit(&mut Walker(&mut |node| {
        found = find(node);
        if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }));
    found
}
