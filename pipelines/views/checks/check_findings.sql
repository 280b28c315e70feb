-- One row: a fault that `check` finds beyond the table of requirements. `scenarios` are those that it
-- fails, `*` for all; with none it is only advice.
-- Key: none; documents merge the remarks that repeat.
SELECT rule, scenarios, element, subject, message, hint FROM structure_findings
UNION ALL
SELECT rule, scenarios, element, subject, message, hint FROM storey_findings
UNION ALL
SELECT rule, scenarios, element, subject, message, hint FROM address_findings
UNION ALL
SELECT rule, scenarios, element, subject, message, hint FROM room_findings
UNION ALL
SELECT rule, scenarios, element, subject, message, hint FROM total_findings
UNION ALL
SELECT rule, scenarios, element, subject, message, hint FROM file_findings
UNION ALL
SELECT rule, scenarios, element, subject, message, hint FROM road_findings
UNION ALL
SELECT rule, scenarios, element, subject, message, hint FROM clash_findings
