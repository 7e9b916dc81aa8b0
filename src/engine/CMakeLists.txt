sheaf_layer(exchange USES core rulebook matching clearing risk limits)
