% Shows  : A free sort beside arithmetic. Stations are constants and times are reals. With a tenth of an
%          hour for each change, a traveller gets from the harbour to the summit by 11.
% Status : Theorem
tff(station_type,type,station: $tType).
tff(harbour_type,type,harbour: station).
tff(market_type,type,market: station).
tff(mill_type,type,mill: station).
tff(summit_type,type,summit: station).
tff(train_type,type,train: ( station * $real * station * $real ) > $o).
tff(at_type,type,at: ( station * $real ) > $o).

tff(train_1,axiom,train(harbour,8.25,market,9.0)).
tff(train_2,axiom,train(market,9.05,summit,9.75)).
tff(train_3,axiom,train(market,9.25,mill,9.75)).
tff(train_4,axiom,train(mill,10.0,summit,10.75)).
tff(start,axiom,at(harbour,8.0)).
tff(ride,axiom,
    ! [From: station,To: station,Now: $real,Leaves: $real,Arrives: $real] :
      ( ( at(From,Now) & train(From,Leaves,To,Arrives) & $lesseq($sum(Now,0.1),Leaves) )
     => at(To,Arrives) )).

tff(in_time,conjecture,? [Time: $real] : ( at(summit,Time) & $lesseq(Time,11.0) )).
