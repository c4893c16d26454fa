-- Reports for a small shop.
select name, price from items where price < 2 order by price desc limit 10;
select count(id) as sold, max(price) from sales where day = '2025-01-02';
select * from suppliers;

select name,
    upper(city) as city,
    coalesce(phone, 'none') as phone
  from customers
  where (city = 'Bath' or city = 'Wells')
    and not blocked
  order by name asc;

select id from orders where total >= 100 and paid <> null;
select day, sum(total) as takings from orders order by day;

select name, stock
  from items
  where stock <= minimum(name)
  order by stock, name desc
  limit 50;

select round(average(total), 2) from orders where customer = 7;
select name from staff where not (away or ill);
select * from notes limit 1;
