#include "app/gui/application.hpp"

int main(int argc, char** argv) {
  return lodestone::gui::run(argc, argv);
}
