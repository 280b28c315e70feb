-- One row: a correction that is in force or lost. The lost come first, and then the latest.
SELECT key, state, lacks, title, cause, storey, element
FROM plan_correction_states
WHERE state <> 'overruled'
ORDER BY state <> 'lost', state <> 'carried', correction DESC NULLS LAST, key
