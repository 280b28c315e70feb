-- One row: an element that the user's tables name. The lost come first.
SELECT key, state, CASE WHEN state = 'lost' THEN 'element' END AS lacks, title, cause, storey, element
FROM element_correction_states
ORDER BY state <> 'lost', state <> 'carried', title, key
