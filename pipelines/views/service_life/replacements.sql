-- One row: a physical element, and how many times it is replaced within the study period: null when its life is
-- unknown. A replacement that falls on the period's very end is not made. A part with no life has its assembly's.
-- Key: element
SELECT c.element, c.building, COALESCE(own.replacements, whole.replacements) AS replacements
FROM construction AS c
LEFT JOIN element_lives AS own ON own.element = c.element
LEFT JOIN element_lives AS whole ON whole.element = c.whole
