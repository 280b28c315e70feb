-- One row: an element that is counted as a piece of another, whose colour and choice it shares in the viewer.
SELECT element, other AS owner FROM represented_elements
WHERE other IS NOT NULL
