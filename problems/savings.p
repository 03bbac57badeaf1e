% Shows  : Horn clauses as a transition system. Each year an account earns 5 % and receives 100. Within
%          ten years it holds more than 1250. Decimals are exact, so no rounding error builds up.
% Status : Theorem
tff(balance_type,type,balance: ( $real * $real ) > $o).

tff(opening,axiom,balance(0.0,0.0)).
tff(one_year,axiom,
    ! [Year: $real,Amount: $real] :
      ( ( balance(Year,Amount) & $less(Year,10.0) )
     => balance($sum(Year,1.0),$sum($product(1.05,Amount),100.0)) )).

tff(goal,conjecture,? [Year: $real,Amount: $real] : ( balance(Year,Amount) & $greater(Amount,1250.0) )).
