sheaf_layer(formats USES exchange tables)
