//! Rewrites what Polars would answer wrongly without a word into what it answers rightly.

use sqlparser::ast::{
    self, BinaryOperator, CaseWhen, Expr, Function, FunctionArg, FunctionArgExpr,
    FunctionArgumentList, FunctionArguments, Ident, NamedWindowExpr, OrderByExpr, WindowSpec,
    WindowType, helpers::attached_token::AttachedToken,
};

use super::walk::{Node, find};
use super::{joins, name_of, ordering, ranks};

/// Its `ROUND` rounds half to even, `STRPOS` counts bytes, and `RIGHT` cuts a text that is too short.
const REPLACED: [(&str, &str); 3] =
    [("round", "round_half_away"), ("strpos", "char_position"), ("right", "last_chars")];
pub(super) const AGGREGATES: [&str; 11] = [
    "sum",
    "total",
    "count",
    "min",
    "max",
    "avg",
    "median",
    "stddev",
    "variance",
    "string_agg",
    "array_agg",
];

/// Puts each named window in the place of its name, so that guards and mending see one form.
pub(super) fn spell_out_windows(node: Node) -> Option<()> {
    let Node::Select(select) = node else { return None };
    let known = std::mem::take(&mut select.named_window);
    let specification = |name: &Ident| {
        let mut name = name;
        for definition in known.iter().rev() {
            match &definition.1 {
                _ if definition.0.value != name.value => {}
                NamedWindowExpr::NamedWindow(other) => name = other,
                NamedWindowExpr::WindowSpec(own) => return Some(own.clone()),
            }
        }
        None
    };
    let mut spell_out = |node: Node| {
        let Node::Expr(Expr::Function(Function { over: Some(over), .. })) = node else {
            return None;
        };
        let WindowType::NamedWindow(name) = over else { return None };
        *over = WindowType::WindowSpec(specification(name)?);
        None::<()>
    };
    find(&mut select.projection, &mut spell_out);
    find(&mut select.qualify, &mut spell_out)
}

pub(super) fn mend(node: Node) -> Option<()> {
    match node {
        Node::Select(select) => {
            joins::orient(select);
            // Or it would compare two constants by their spelling.
            select.selection = select.selection.take().map(|it| Expr::Nested(it.into()));
        }
        Node::Query(query) => _ = ordering::keep_hidden_keys(query),
        Node::Expr(expr) => *expr = mended(std::mem::replace(expr, Expr::value(ast::Value::Null))),
        _ => {}
    }
    None
}

fn mended(expr: Expr) -> Expr {
    use BinaryOperator::{Eq, NotEq};
    // These four are never null.
    let test = |operand: Box<Expr>, op: BinaryOperator, truth: bool| {
        let [truth, of_null] = [truth, op == NotEq].map(|it| Expr::value(ast::Value::Boolean(it)));
        let compared =
            Expr::BinaryOp { left: Expr::Nested(operand).into(), op, right: truth.into() };
        Expr::Function(call("COALESCE", [compared, of_null]))
    };
    match expr {
        Expr::IsTrue(operand) => test(operand, Eq, true),
        Expr::IsFalse(operand) => test(operand, Eq, false),
        Expr::IsNotTrue(operand) => test(operand, NotEq, true),
        Expr::IsNotFalse(operand) => test(operand, NotEq, false),
        Expr::Position { expr: part, r#in: text } => {
            Expr::Function(call("char_position", [*text, *part]))
        }
        Expr::Function(function) => mended_call(function),
        other => other,
    }
}

fn mended_call(mut function: Function) -> Expr {
    let name = name_of(&function);
    if let Some((_, ours)) = REPLACED.iter().find(|(theirs, _)| *theirs == name) {
        function.name = Ident::new(*ours).into();
    }
    let is_aggregate = AGGREGATES.contains(&name.as_str());
    if (is_aggregate || function.over.is_some() && !name.starts_with("__"))
        && let FunctionArguments::List(list) = &mut function.args
        && let Some(FunctionArg::Unnamed(FunctionArgExpr::Expr(argument))) = list.args.first_mut()
    {
        spread_if_constant(argument);
    }
    function.filter.iter_mut().for_each(|it| spread_if_constant(it));
    let Some(WindowType::WindowSpec(window)) = &mut function.over else {
        return Expr::Function(function);
    };
    let keys = window.order_by.iter_mut().map(|key| &mut key.expr);
    keys.chain(&mut window.partition_by).for_each(spread_if_constant);
    let (parts, order) = (&mut window.partition_by, std::mem::take(&mut window.order_by));
    if order.is_empty() && parts.is_empty() && is_aggregate {
        return for_each_row(Expr::Function(Function { over: None, ..function }));
    } else if !order.is_empty() && ranks::NUMBERINGS.contains(&name.as_str()) {
        // `OVER ()` means nothing to our function, but `QUALIFY` looks for it.
        let numbering = ranks::numbering(&name, std::mem::take(parts), order);
        return Expr::Function(Function { over: function.over, ..numbering });
    } else if !order.is_empty() {
        let place = Expr::Function(ranks::numbering("row_number", Vec::new(), order));
        window.order_by =
            vec![OrderByExpr { expr: place, options: Default::default(), with_fill: None }];
    }
    Expr::Function(function)
}

/// To Polars a constant is one row, however many the table has: `SUM(1)` would be 1.
fn spread_if_constant(expr: &mut Expr) {
    let column = find(expr, |node| match node {
        Node::Expr(Expr::Identifier(_) | Expr::CompoundIdentifier(_)) => Some(()),
        _ => None,
    });
    if column.is_none() {
        *expr = for_each_row(expr.clone());
    }
}

fn for_each_row(result: Expr) -> Expr {
    let (partition_by, order_by) = Default::default();
    let whole = WindowSpec { window_name: None, partition_by, order_by, window_frame: None };
    let row = Function { over: Some(WindowType::WindowSpec(whole)), ..call("ROW_NUMBER", []) };
    let condition = Expr::IsNotNull(Expr::Function(row).into());
    Expr::Case {
        case_token: AttachedToken::empty(),
        end_token: AttachedToken::empty(),
        operand: None,
        conditions: vec![CaseWhen { condition, result }],
        else_result: None,
    }
}

pub(super) fn text(text: &str) -> Expr {
    Expr::value(ast::Value::SingleQuotedString(text.to_owned()))
}

pub(super) fn call(name: &str, arguments: impl IntoIterator<Item = Expr>) -> Function {
    let args = arguments.into_iter().map(|it| FunctionArg::Unnamed(FunctionArgExpr::Expr(it)));
    let (args, clauses) = (args.collect(), Vec::new());
    Function {
        name: Ident::new(name).into(),
        args: FunctionArguments::List(FunctionArgumentList {
            duplicate_treatment: None,
            args,
            clauses,
        }),
        uses_odbc_syntax: false,
        parameters: FunctionArguments::None,
        filter: None,
        null_treatment: None,
        over: None,
        within_group: Vec::new(),
    }
}
