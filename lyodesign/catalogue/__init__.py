"""What can be bought or dried: metals, stock sizes, vacuum flanges and foods."""
