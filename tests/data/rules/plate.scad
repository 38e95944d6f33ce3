// With twelve segments, a circle's area is 3 r².
$fn = 12;

module drill(x, d) translate([x, 10, -1]) cylinder(d = d, h = 6);
module mounting_hole(x) drill(x, 4);
module corner_fillet(r) translate([0, 0, -1]) difference() {
  cube([r, r, 6]);
  translate([r, r, -1]) cylinder(r = r, h = 8);
}

difference() {
  cube([60, 20, 4]);
  mounting_hole(6);
  mounting_hole(54);
  drill(14, 4);
  drill(20, 2);
  drill(30, 8);
  translate([44, 10, -1]) cylinder(d = 4, h = 6, $fn = 6);
  corner_fillet(3);
}
