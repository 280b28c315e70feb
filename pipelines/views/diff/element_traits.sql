-- One row: something about an element that another version may have otherwise, as text.
-- Key: element, trait, value
SELECT DISTINCT element, trait, value FROM stated_traits
