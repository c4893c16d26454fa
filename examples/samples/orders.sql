-- Keywords match in any case, and `order`, `desc` and `limit` also serve as names.
SELECT order, upper(desc) AS größe FROM orders
Where limit >= 100 AND NOT (city = 'O''Fallon' or city <> NULL)
ORDER BY desc DESC, order LIMIT 10;

select * from limit;
