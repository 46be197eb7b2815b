package phasor.master.jobtype;

import org.springframework.beans.factory.BeanRegistrar;
import org.springframework.beans.factory.BeanRegistry;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import phasor.learn.Family;

/** Registers a {@link RegressionJob} for each family. */
@Configuration(proxyBeanMethods = false)
@Import(RegressionJobConfiguration.EachFamily.class)
class RegressionJobConfiguration {
  static class EachFamily implements BeanRegistrar {
    @Override
    public void register(BeanRegistry registry, Environment environment) {
      for (Family family : Family.offered()) {
        registry.registerBean(
            family.jobType(),
            RegressionJob.class,
            bean -> bean.supplier(beans -> new RegressionJob(family, beans.bean(Trainer.class))));
      }
    }
  }
}
