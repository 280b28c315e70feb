//! Which of its variables a parsed template can read.

use tera::ast::{Expr, ExprVal, FunctionCall, Node};

/// The paths that the template names, such as `fields.area.value`, each up to its first `[`.
#[derive(Default)]
pub(super) struct Reads<'a>(Vec<&'a str>);

impl<'a> Reads<'a> {
    pub fn of(nodes: &'a [Node]) -> Self {
        let mut reads = Self::default();
        reads.nodes(nodes);
        reads
    }

    /// Whether it names this path, something within it, or something that holds it.
    pub fn touch(&self, path: &[&str]) -> bool {
        let is_in_line = |own: &str| own.split('.').zip(path).all(|(a, b)| a == *b);
        self.0.iter().any(|own| *own == "__tera_context" || is_in_line(own))
    }

    fn nodes(&mut self, nodes: &'a [Node]) {
        for node in nodes {
            match node {
                Node::VariableBlock(_, expr) => self.expr(expr),
                Node::Set(_, set) => self.expr(&set.value),
                Node::Block(_, block, _) => self.nodes(&block.body),
                Node::MacroDefinition(_, definition, _) => self.nodes(&definition.body),
                Node::FilterSection(_, section, _) => {
                    self.call(&section.filter);
                    self.nodes(&section.body);
                }
                Node::Forloop(_, each, _) => {
                    self.expr(&each.container);
                    self.nodes(&each.body);
                    each.empty_body.iter().for_each(|it| self.nodes(it));
                }
                Node::If(choice, _) => {
                    for (_, condition, body) in &choice.conditions {
                        self.expr(condition);
                        self.nodes(body);
                    }
                    choice.otherwise.iter().for_each(|it| self.nodes(&it.1));
                }
                _ => {}
            }
        }
    }

    fn call(&mut self, call: &'a FunctionCall) {
        call.args.values().for_each(|it| self.expr(it));
    }

    fn expr(&mut self, expr: &'a Expr) {
        self.value(&expr.val);
        expr.filters.iter().for_each(|it| self.call(it));
    }

    fn value(&mut self, value: &'a ExprVal) {
        let mut operands: Vec<&Expr> = Vec::new();
        match value {
            ExprVal::Ident(path) => self.0.extend(path.split(['[', ']'])),
            ExprVal::Test(test) => {
                self.0.extend(test.ident.split(['[', ']']));
                operands.extend(&test.args);
            }
            ExprVal::Math(it) => operands.extend([&*it.lhs, &it.rhs]),
            ExprVal::Logic(it) => operands.extend([&*it.lhs, &it.rhs]),
            ExprVal::In(it) => operands.extend([&*it.lhs, &it.rhs]),
            ExprVal::Array(items) => operands.extend(items),
            ExprVal::MacroCall(call) => operands.extend(call.args.values()),
            ExprVal::FunctionCall(call) => self.call(call),
            ExprVal::StringConcat(parts) => parts.values.iter().for_each(|it| self.value(it)),
            ExprVal::String(_) | ExprVal::Int(_) | ExprVal::Float(_) | ExprVal::Bool(_) => {}
        }
        operands.into_iter().for_each(|it| self.expr(it));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_a_template_cannot_reach_is_untouched() {
        let touches = |source: &str, path: &[&str]| {
            Reads::of(&tera::Template::new("t", None, source).unwrap().ast).touch(path)
        };
        for source in [
            "{{ tables.works.0.name }}",
            "{% for id, rows in tables %}{% endfor %}",
            "{% set id = 'works' %}{{ tables[id] | length }}",
            "{% if 1 %}{% else %}{{ x | default(value=y[tables.works.0.id]) }}{% endif %}",
            "{% if tables.works is defined %}{% endif %}",
        ] {
            assert!(touches(source, &["tables", "works"]), "{source}");
        }
        assert!(!touches(
            "tables.works {# tables.works #}{{ tables.works_2 }}",
            &["tables", "works"]
        ));
        assert!(touches("{% set it = fields.area %}", &["fields", "area", "elements"]));
        assert!(!touches("{{ fields.area.value }}", &["fields", "area", "elements"]));
    }
}
