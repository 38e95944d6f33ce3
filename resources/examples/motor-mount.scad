// A printed bracket for a NEMA 17 stepper motor. Try: -D wall=6

wall = 4;
width = 50;
depth = 34;
$fn = 32;

axle = wall + width / 2;

module at_motor(x = 0, z = 0) translate([x, -1, axle + z]) rotate([-90, 0, 0]) children();

difference() {
  union() {
    translate([-width / 2, 0, 0]) cube([width, depth, wall]);
    translate([-width / 2, 0, 0]) cube([width, wall, wall + width]);
    for (x = [-width / 2, width / 2 - 3])
      translate([x, 0, 0]) rotate([90, 0, 90]) linear_extrude(3)
        polygon([[0, 0], [depth, 0], [depth, wall], [wall, width], [0, width]]);
  }

  // The motor's collar and its four screws.
  at_motor() cylinder(d = 23, h = wall + 2);
  for (x = [-15.5, 15.5], z = [-15.5, 15.5]) at_motor(x, z) {
    cylinder(d = 3.4, h = wall + 2);
    cylinder(d = 6, h = 2.5);
  }

  // Slots to tension the belt, and a groove for a cable tie.
  for (x = [-12, 12])
    hull() for (y = [14, depth - 8]) translate([x, y, -1]) cylinder(d = 5.5, h = wall + 2);
  translate([-2, wall + 2, -1]) cube([4, depth, 2.2]);

  // Clipped top corners.
  for (x = [-width / 2, width / 2])
    translate([x, 0, wall + width]) rotate([0, 45, 0]) cube([5, 3 * wall, 5], center = true);
}
