sheaf_layer(limits USES core rulebook clearing risk)
