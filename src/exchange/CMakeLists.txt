sheaf_layer(exchange USES core rulebook clearing)
