#include <cstdio>
#include <vector>

namespace sim {

class FieldOwner {
public:
    FieldOwner() = default;
    FieldOwner(const FieldOwner&) = delete;
    FieldOwner& operator=(const FieldOwner&) = delete;
    virtual ~FieldOwner() {
        for (double* field : fields_)
            delete[] field;
    }

protected:
    double* track(double* field) {
        fields_.push_back(field);
        return field;
    }

private:
    std::vector<double*> fields_;
};

class Fluid : public FieldOwner {
public:
    explicit Fluid(int cells) {
        pressure_ = new double[cells]();
        track(pressure_);
        velocity_ = track(new double[cells]());
    }
    ~Fluid() override {}

    void refine(int cells) {
        pressure_ = track(new double[cells]());
    }
    double probe() const { return pressure_[0] + velocity_[0]; }

private:
    double* pressure_;
    double* velocity_;
};

}  // namespace sim

int main() {
    sim::Fluid fluid(8);
    fluid.refine(16);
    std::printf("%f\n", fluid.probe());
    return 0;
}
