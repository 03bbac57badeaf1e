% Shows  : A false conjecture. Taking 20 % off a price and then adding 20 % does not give the price back.
% Status : CounterSatisfiable
tff(back_to_the_start,conjecture,
    ! [Price: $real] : ( $greater(Price,0.0) => $product(1.2,$product(0.8,Price)) = Price )).
