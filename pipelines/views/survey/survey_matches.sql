-- One row: a premise of the model and the survey's that is the same.
-- Key: element
SELECT element, surveyed FROM survey_pairs
