sheaf_layer(clearing USES core rulebook)
