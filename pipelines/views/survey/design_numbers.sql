-- One row: a premise of a survey that states the number which it had in the design.
-- Key: element
SELECT element, fact(element, 'survey_design_number') AS design_number
FROM listed_premises
WHERE fact(element, 'survey_design_number') IS NOT NULL
