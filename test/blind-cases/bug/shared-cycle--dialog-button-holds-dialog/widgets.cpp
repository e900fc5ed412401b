#include "widgets.h"

void Dialog::build() {
    auto self = shared_from_this(); // expect: shared-cycle
    ok_.onClick([self] { // expect: shared-cycle
        self->accepted_ = true;
    });
}
