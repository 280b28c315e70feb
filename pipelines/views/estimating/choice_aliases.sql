-- One row: a row of `norm_choices` that means an element's work, though not under the line's present name.
-- Key: element, rule, wording, row
SELECT element, rule, wording, row FROM named_choices
UNION
SELECT element, rule, wording, row FROM carried_choices
