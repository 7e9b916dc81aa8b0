sheaf_layer(risk USES core rulebook pricing clearing)
