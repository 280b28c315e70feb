-- One row: an element that the bill leaves out, merges or deducts from.
SELECT element, mark FROM element_marks
