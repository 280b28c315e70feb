-- One row: a correction that is in force or lost. The lost come first, and then the latest.
SELECT c.key, c.state, c.lacks, c.title, c.cause, o.storey, c.element
FROM correction_states AS c
LEFT JOIN objects AS o ON o.element = c.element
WHERE c.state <> 'overruled'
ORDER BY c.state <> 'lost', c.state <> 'carried', c.correction DESC NULLS LAST, c.key
