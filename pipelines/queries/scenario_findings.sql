-- One row: a finding of the check, about one element or none.
SELECT f.rule, f.scenarios, f.subject, f.message, f.hint, e.guid
FROM check_findings AS f
LEFT JOIN elements AS e ON e.element = f.element
